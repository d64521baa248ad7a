# Mutation testing: faults are planted in the RTL or in the C, to see whether the tests notice.

# The RTL. Some programs of `make test` are linked with a netlist that holds all
# the mutants. They must catch each one, unless ABC proves that it behaves as the original does.

MUTANTS ?= 300
MUTATION_SEEDS ?= $(if $(filter file,$(origin SEED)),23,$(SEED))
MUTATION_FORMS ?= ht1621 ht1621_bram ht1622 ht1622_bram ht82v24
MUTATION := tb/verify/mutation
MUTATION_CLOCK := 12000000
MUTATION_VERILATOR_FLAGS := -Wno-lint -Wno-style -Wno-UNOPTFLAT

# A campaign has a folder named FORM-COUNT-SEED.
CAMPAIGNS := $(foreach form,$(MUTATION_FORMS),$(MUTATION_SEEDS:%=$(BUILD)/mutation/$(form)-$(MUTANTS)-%))
campaign = $(word $1,$(subst -, ,$(notdir $(@D))))
campaign_chip = $(call variant_chip,$(call campaign,1))
campaign_block_ram = $(if $(call variant_block_ram,$(call campaign,1)),1,0)
campaign_defines = -DCHIP=$(campaign_chip) -DBLOCK_RAM=$(campaign_block_ram) \
    $(join -DSEGS= -DCOMS=,$(shell scripts/chips.sh $(campaign_chip)))

JUDGE := $(addprefix $(MUTATION)/,judge.sh prove.sh one_mutant.awk)

# $(call draw_mutants,TOP,YOSYS_COMMAND)
define draw_mutants
$(call say,MUTATE,$(notdir $(@D)))
$(Q)YOSYS=$(YOSYS) $< $1 '$2' $(call campaign,2) $(call campaign,3) $(@D) $(filter %.v,$^)
endef

# $(call write_miter,DEFINES,YOSYS_COMMANDS) is for one_mutant.awk. That needs the selector undriven,
# each register named alike on both sides, and a source file for each but the memories' bits.
define write_miter
$(Q)$(YOSYS) -q -p 'read_rtlil $(@D)/mutants.il; setattr -unset src t:$$mem*; memory_map; techmap; $2; \
    setundef -zero -init; opt_expr -fine -mux_bool; opt_merge; splitnets; opt_clean -purge; rename -hide; rename -enumerate; \
    read_verilog $1 $(filter %_miter.v,$^); hierarchy -top miter; proc; techmap miter; flatten; \
    setattr -unset src t:$$_*FF_* %n; delete -input miter/mutant; write_blif -iattr $@'
endef

define judge_mutants
$(call say,JUDGE,$(notdir $(@D)))
$(Q)[[ $$($< $(call campaign,1) $(@D) 0) == '0 survived' ]] || \
    { echo 'The netlist fails with no mutation; see $(@D)/runs/0/run.log' >&2; exit 1; }
$(Q)seq $(call campaign,2) | xargs -n1 $< $(call campaign,1) $(@D) >$@
endef

# The LCD chips.

LCD_CAMPAIGN := $(BUILD)/mutation/ht162%

$(LCD_CAMPAIGN)/mutants.v: $(MUTATION)/draw.sh $(sort $(wildcard rtl/ht162x/*.v))
	$(call draw_mutants,$(campaign_chip),chparam -set CLK_HZ $(MUTATION_CLOCK) \
	    -set BLOCK_RAM $(campaign_block_ram) $(campaign_chip))

$(LCD_CAMPAIGN)/miter.blif: $(LCD_CAMPAIGN)/mutants.v $(MUTATION)/ht162x_miter.v
	$(call write_miter,$(campaign_defines))

$(LCD_CAMPAIGN)/rtl.o: $(LCD_CAMPAIGN)/mutants.v $(MUTATION)/ht162x_stand_in.v $(RUNTIME_FILES) FORCE
	$(Q)$(MAKE) -s RUNTIME=$(RUNTIME) VERILATED=$(@D) CHIPS=$(campaign_chip) CLOCKS=$(MUTATION_CLOCK) \
	    BLOCK_RAM_CHIPS=$(if $(filter 1,$(campaign_block_ram)),$(campaign_chip)) RTL='$(filter %.v,$^)' \
	    VERILATOR_FLAGS='$(campaign_defines) $(MUTATION_VERILATOR_FLAGS)' $@

$(LCD_CAMPAIGN)/ht162x: $(TOOL_PARTS) $(LCD_CAMPAIGN)/rtl.o
	$(call link)

LCD_TEST_PARTS := $(BUILD)/obj/$(MUTATION)/only_tests.o $(UNIT_MAIN) $(HARNESS) $(LIBRARY) \
    $(call test_support,datasheet)

$(LCD_CAMPAIGN)/test_sweeps: $(BUILD)/obj/tb/tests/datasheet/test_sweeps.o $(LCD_TEST_PARTS) $(LCD_CAMPAIGN)/rtl.o
	$(call link,-lcmocka)

$(LCD_CAMPAIGN)/test_rc_cycles: $(BUILD)/obj/tb/tests/datasheet/test_rc_cycles.o $(LCD_TEST_PARTS) \
    $(LCD_CAMPAIGN)/rtl.o
	$(call link,-lcmocka)

$(LCD_CAMPAIGN)/fates.txt: $(JUDGE) \
    $(addprefix $(LCD_CAMPAIGN)/,miter.blif ht162x test_sweeps test_rc_cycles)
	$(judge_mutants)

# The HT82V24, at its default latencies.

AFE_CAMPAIGN := $(BUILD)/mutation/ht82v24-%

$(AFE_CAMPAIGN)/mutants.v: $(MUTATION)/draw.sh $(sort $(wildcard rtl/ht82v24/ht82v24_*.v))
	$(call draw_mutants,ht82v24_core)

$(AFE_CAMPAIGN)/miter.blif: $(AFE_CAMPAIGN)/mutants.v $(MUTATION)/ht82v24_miter.v $(MUTATION)/any_clock.v
	$(call write_miter,,dfflegalize -cell $$_DFF_PP0_ 0; techmap -autoproc -map $(MUTATION)/any_clock.v; techmap)

$(AFE_CAMPAIGN)/rtl.o: $(AFE_CAMPAIGN)/mutants.v $(MUTATION)/ht82v24_stand_in.v $(RUNTIME_FILES) FORCE
	$(Q)$(MAKE) -s RUNTIME=$(RUNTIME) AFE_VERILATED=$(@D) AFE_VARIANTS=default AFE_RTL='$(filter %.v,$^)' \
	    VERILATOR_FLAGS='$(MUTATION_VERILATOR_FLAGS)' $@

AFE_CAMPAIGN_PARTS := $(AFE_PARTS) $(AFE_CAMPAIGN)/rtl.o
AFE_TEST_PARTS := $(BUILD)/obj/tb/tests/ht82v24/support.o $(UNIT_MAIN) $(AFE_CAMPAIGN_PARTS)

$(AFE_CAMPAIGN)/ht82v24: $(BUILD)/obj/tb/ht82v24/main.o $(AFE_CAMPAIGN_PARTS)
	$(call link,-lpng)

$(AFE_CAMPAIGN)/test_serial: $(BUILD)/obj/tb/tests/ht82v24/test_serial.o $(AFE_TEST_PARTS)
	$(call link,-lcmocka -lpng)

$(AFE_CAMPAIGN)/test_conversion: $(BUILD)/obj/tb/tests/ht82v24/test_conversion.o $(AFE_TEST_PARTS)
	$(call link,-lcmocka -lpng)

$(AFE_CAMPAIGN)/fates.txt: $(JUDGE) $(addprefix $(AFE_CAMPAIGN)/,miter.blif ht82v24 test_serial test_conversion)
	$(judge_mutants)

.PHONY: mutation run-mutation
mutation: ## plant faults in the RTL, and fail if the tests miss one (MUTANTS=, SEED=)
	$(call need,build test synth ht82v24)
	@$(MAKE) run-mutation

run-mutation: $(CAMPAIGNS:%=%/fates.txt)
	@awk -f $(MUTATION)/score.awk $(foreach each,$(CAMPAIGNS),$(each)/mutations.txt $(each)/fates.txt)

# The C of the models and the tools. This gives a score, and has no target to meet.

C_MUTANTS ?= 300
MUTATOR := $(abspath $(BUILD))/venv/mutator

.PHONY: c-mutation run-c-mutation
c-mutation: ## measure how many faults planted in the C the tests catch (SEED=, ONLY=path)
	$(call need,$(C_TEST_PACKAGES))
	@scripts/pypi-venv.sh $(MUTATOR) universalmutator==1.14.1
	@$(MAKE) test-programs
	@[[ ! -d $(BUILD)/c-mutation ]] || find $(BUILD)/c-mutation -name '*.gcda' -delete
	@$(MAKE) BUILD=$(BUILD)/c-mutation/original VERILATED=$(VERILATED) MUTATOR=$(MUTATOR) \
	    CFLAGS=-O1 INSTRUMENT='$(SANITIZERS) --coverage' run-c-mutation

# The campaign calls make to link each test, in its own copies of the build.
relink = make -s VERILATED=$(VERILATED) \
    $(addprefix --old-file=,$(RTL_OBJECT) $(FAULTY)/rtl.o $(AFE_OBJECT))

run-c-mutation: test-programs simavr-test-programs
	$(Q)MAKEFLAGS= MAKELEVEL= $(MUTATOR)/bin/python -B tb/verify/mutation/c/campaign.py \
	    --seed $(SEED) --count $(C_MUTANTS) --jobs $(JOBS) \
	    --only '$(ONLY)' $(if $(MUTANT_SECONDS),--seconds $(MUTANT_SECONDS)) \
	    --build $(BUILD) --mutator $(MUTATOR)/bin/mutate --make '$(relink)' \
	    --compiler '$(CC) $(HARNESS_FLAGS) $(SIMAVR_FLAGS)' --build-flags='$(CFLAGS) $(SANITIZERS)' \
	    --sources '$(MODEL_SOURCES) $(TOOL_SOURCES)' \
	    --tests '$(patsubst $(BUILD)/%,%,$(C_TESTS) $(SIMAVR_TESTS))' \
	    --commands 'ht162x ht82v24 ht162x-avr tests/ht162x-faulty'
