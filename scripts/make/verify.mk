# Deeper checks of the design: proofs, replays in a second simulator, long random runs and coverage.

# Unbounded proofs of the properties in tb/verify/formal.

PROOF_TABLE := tb/verify/formal/chips.txt
PROVABLE_CHIPS := $(filter-out $(CHIPS_WITHOUT_MODULE),\
    $(filter $(CHIPS),$(if $(CHIPS),$(shell sed 's/ .*//' $(PROOF_TABLE)))))
PROVED_CHIPS := $(PROVABLE_CHIPS)
# scripts/prove.sh explains the suffixes.
PROVED_DESIGNS := $(foreach chip,$(PROVED_CHIPS),$(chip) $(chip)_bram)
PROOFS := $(PROVED_DESIGNS:%=$(BUILD)/formal/%.txt)
PROOFS_AT_OTHER_RATES := $(PROVED_DESIGNS:%=$(BUILD)/formal/%_rates.txt)
REFUTATIONS := $(BUILD)/formal/planted-faults.tap
PROOF_SOURCES := scripts/prove.sh $(wildcard $(addprefix tb/verify/formal/*.,v vh txt sh)) $(RTL)

$(BUILD)/formal/%.txt: $(PROOF_SOURCES)
	$(call say,PROVE,$*)
	@mkdir -p $(@D)
	$(Q)YOSYS=$(YOSYS) $< $* $(basename $@) $(RTL) >$@

$(REFUTATIONS): tb/verify/formal/planted_faults.bats $(PROOF_SOURCES)
	$(call say,REFUTE,planted faults)
	@mkdir -p $(@D)
	$(Q)BUILD=$(BUILD) YOSYS=$(YOSYS) bats --tap $< >$@ || { cat $@; exit 1; }

.PHONY: formal formal-all run-formal run-formal-all
formal: ## prove the properties of every chip in both forms, and check that none is vacuous
	$(call need,synth test)
	@$(MAKE) run-formal

formal-all: ## the same, and again with CLK_HZ and RC_HZ away from their defaults
	$(call need,synth test)
	@$(MAKE) run-formal-all

# The faults come first because they take longest.
run-formal: $(REFUTATIONS) $(PROOFS)
	@sed -n '/every property/d; s/^ok [0-9]*/refuted a planted fault:/p' $<
	@tail -qn 1 $(PROOFS) /dev/null
	@$(foreach chip,$(filter-out $(PROVABLE_CHIPS),$(CHIPS)),\
	    echo 'NOT PROVED: $(chip) needs a module of its own and a row in $(PROOF_TABLE)';)

run-formal-all: run-formal $(PROOFS_AT_OTHER_RATES)
	@tail -qn 1 $(PROOFS_AT_OTHER_RATES) /dev/null

# Icarus Verilog replays the scenarios and random traffic against the model's outputs: on the RTL of
# every chip, and on netlists, with and without BLOCK_RAM. The slow clock keeps the scenarios'
# waits short.

ICARUS := $(BUILD)/icarus
ICARUS_CYCLES ?= 1e5
ICARUS_TIMEOUT ?= 600
RTL_REPLAYS := $(CHIPS:%=%_$(SLOW_CLOCK)) ht1621_12000000 ht1622_12000000 \
    $(CHIPS:%=%_12000000_bram) ht1626_$(SLOW_CLOCK)_bram
NETLIST_REPLAYS := $(foreach chip,ht1621 ht1622,\
    $(chip)_$(SLOW_CLOCK) $(chip)_12000000 $(chip)_$(SLOW_CLOCK)_bram)
block_ram_value = $(if $(call variant_block_ram,$1),1,0)

# A scenario with a reset expects it to clear the RAM, which BLOCK_RAM does not. Random traffic has resets.
icarus_scenarios = scripts/scenarios.sh $(call variant_chip,$1) \
    $(if $(call variant_block_ram,$1),| xargs grep -L '^reset')

$(ICARUS)/%.vectors: options = $(call random_options,$*) --clock $(call variant_clock,$*)Hz
$(ICARUS)/%.vectors: $(BUILD)/ht162x $(wildcard tb/scenarios/*.ht)
	@mkdir -p $(@D)
	$(Q)$< random $(options) --cycles $(ICARUS_CYCLES) --vectors $@ >$@.log
	$(Q)for script in $(if $(findstring _$(SLOW_CLOCK),$*),$$($(call icarus_scenarios,$*))); do \
	    $< run "$$script" $(options) --vectors $@.part >>$@.log; cat $@.part >>$@; \
	done

$(ICARUS)/rtl/%.vvp: tb/icarus/replay.v $(RTL)
	@mkdir -p $(@D)
	$(Q)iverilog -g2005 -s replay -DCHIP=$(call chip_module,$(call variant_chip,$*)) \
	    $(call chip_option,$(call variant_chip,$*),-DNAMED_) -DCLK_HZ=$(call variant_clock,$*) \
	    -DBLOCK_RAM=$(call block_ram_value,$*) $^ -o $@

$(ICARUS)/netlist/%.v: $(RTL)
	@mkdir -p $(@D)
	$(Q)timeout $(ICARUS_TIMEOUT) $(YOSYS) -q -p 'read_verilog $^' \
	    -p 'chparam -set CLK_HZ $(call variant_clock,$*) $(call variant_chip,$*)' \
	    -p 'chparam -set BLOCK_RAM $(call block_ram_value,$*) $(call variant_chip,$*)' \
	    -p 'synth_ice40 -top $(call variant_chip,$*); splitnets; opt_clean -purge' \
	    -p 'write_verilog -noattr $@'

$(ICARUS)/netlist/%.vvp: tb/icarus/replay.v $(ICARUS)/netlist/%.v
	$(Q)iverilog -g2005 -s replay -DCHIP=$(call variant_chip,$*) -DNO_ICE40_DEFAULT_ASSIGNMENTS \
	    $^ $(ICE40_CELLS) -o $@

$(ICARUS)/%.result: $(ICARUS)/%.vvp $(ICARUS)/$$(*F).vectors
	$(Q)timeout $(ICARUS_TIMEOUT) vvp -N $< +vectors=$(word 2,$^) | sed 's|^|$*: |' >$@ || \
	    { cat $@; exit 1; }

$(ICARUS)/example.vvp: tb/icarus/ht162x_host.v tb/icarus/example_tb.v $(RTL)
	@mkdir -p $(@D)
	$(Q)iverilog -g2005 -s example_tb $^ -o $@

test-programs: $(ICARUS)/example.vvp $(ICARUS)/rtl/ht1621_12000000.vvp

.PHONY: icarus run-icarus
icarus: ## replay the scenarios in Icarus Verilog, on the RTL and netlists, failing on X or Z
	$(call need,$(TEST_PACKAGES) synth)
	@$(MAKE) run-icarus

run-icarus: $(NETLIST_REPLAYS:%=$(ICARUS)/netlist/%.result) $(RTL_REPLAYS:%=$(ICARUS)/rtl/%.result)
	@cat $^

# Long random runs, one for each chip in each form, spread over the cores.

SOAK_CYCLES ?= 1000000000
SOAK_TIMEOUT ?= 7200

.PHONY: soak run-soak
soak: ## 10^9 random clocks in lock-step, shared among the chips and forms (SEED=, SOAK_CYCLES=)
	$(call need,build)
	@$(MAKE) run-soak

run-soak: $(CHIP_FORMS:%=soak-%)

soak-%: $(BUILD)/ht162x
	@timeout $(SOAK_TIMEOUT) $< random $(call random_options,$*) --seed $(SEED) \
	    --save $(BUILD)/soak-$*-$(SEED).ht \
	    --cycles $$(awk 'BEGIN { printf "%.0f", $(SOAK_CYCLES) / $(words $(CHIP_FORMS)) }')

# Coverage. The RTL has one instrumented build, and all the C another. The functional bins need long
# runs, so they use the ordinary one.

COVERAGE := $(BUILD)/coverage
COVERAGE_TIMEOUT ?= 900
BIN_CYCLES ?= 5e7

MODEL_SOURCES := $(wildcard cmodel/ht162x/*.c cmodel/ht82v24/*.c)
TOOL_SOURCES := $(ANALYSER_SOURCES) $(CLI_SOURCES) \
    $(wildcard tb/common/*.c tb/ht162x/*/*.c tb/ht82v24/*.c tb/simavr/*.c)
C_TEST_PACKAGES := $(TEST_PACKAGES) simavr avr-gcc arduino coverage

.PHONY: coverage run-coverage coverage-of-rtl coverage-of-c measure-rtl measure-c forget-counts
coverage: ## measure what the tests reach in the RTL, the models and the tools
	$(call need,$(C_TEST_PACKAGES))
	@$(MAKE) run-coverage

run-coverage: $(CHIPS:%=$(COVERAGE)/bins-%.json) coverage-of-rtl coverage-of-c
	@cat $(COVERAGE)/rtl/summary.txt $(COVERAGE)/c/summary.txt
	@jq -r '"not reached: \(.chip) \(.bins.missed[])"' $(filter %.json,$^)
	@jq -rs 'map(.bins) | "bins        \(map(.hit) | add) of \(map(.total) | add)"' $(filter %.json,$^)
	@jq -es 'all(.bins.missed == [])' $(filter %.json,$^) >/dev/null

$(COVERAGE)/bins-%.json: $(BUILD)/ht162x
	$(call say,BINS,$*)
	@mkdir -p $(@D)
	$(Q)timeout $(COVERAGE_TIMEOUT) $< random --chip $* --clock $(SLOW_CLOCK)Hz --cycles $(BIN_CYCLES) \
	    --save $(@D)/mismatch-$*.ht --json >$@

run_quietly = $(Q)$(RUN_TESTS) -j$(JOBS) $1 >$(BUILD)/tests.log || { cat $(BUILD)/tests.log; exit 1; }

# $(call count_lines,NAME,SOURCES,LEAST_PERCENT) adds a line to the summary.
define count_lines
$(Q)gcovr --root . $(addprefix --filter ,$(sort $(dir $2))) --txt $(BUILD)/$1.txt --fail-under-line $3 \
    $(addprefix $(BUILD)/obj/,$(sort $(dir $2))) || { grep -v '100%' $(BUILD)/$1.txt; exit 1; }
$(Q)awk '/^TOTAL/ { printf "%-11s %d of %d\n", "$1 lines", $$3, $$2 }' $(BUILD)/$1.txt >>$(BUILD)/summary.txt
endef

coverage-of-c: test-programs
	@$(MAKE) BUILD=$(COVERAGE)/c VERILATED=$(VERILATED) CFLAGS=-Og INSTRUMENT=--coverage measure-c

measure-c: test-programs simavr-test-programs
	$(call say,COVER,the C)
	$(Q)rm -f $(BUILD)/summary.txt && find $(BUILD) -name '*.gcda' -delete
	$(call run_quietly,$(C_TESTS) $(SIMAVR_TESTS))
	$(call count_lines,model,$(MODEL_SOURCES),100)
	$(call count_lines,tool,$(TOOL_SOURCES),99)

coverage-of-rtl:
	@COVERAGE_DIR=$(abspath $(COVERAGE))/rtl/counts $(MAKE) BUILD=$(COVERAGE)/rtl CLOCKS=12000000 \
	    VERILATOR_FLAGS='--coverage-line --coverage-toggle --coverage-max-width 1024' measure-rtl

forget-counts:
	$(Q)rm -rf $(BUILD)/counts && mkdir -p $(BUILD)/counts

cover-%: $(BUILD)/ht162x forget-counts
	$(call say,COVER,$*)
	$(Q)timeout $(COVERAGE_TIMEOUT) $< random $(call random_options,$*) --cycles 5e6 \
	    --save $(BUILD)/mismatch-$*.ht >$(BUILD)/$*.log

measure-rtl: $(CHIP_FORMS:%=cover-%) $(AFE_TESTS)
	$(call say,COVER,ht82v24)
	$(call run_quietly,$(AFE_TESTS))
	$(Q)awk -f tb/verify/coverage/rtl.awk tb/verify/coverage/waivers.txt $(BUILD)/counts/*.dat \
	    >$(BUILD)/summary.txt || { cat $(BUILD)/summary.txt; exit 1; }
