# Benchmarks, and the scores of `ht162x learn`.

BENCH := $(BUILD)/bench

# Each program is tb/perf/NAME.c and whatever is listed for it here.
$(BENCH)/%: $(BUILD)/obj/tb/perf/%.o $(HARNESS) $(LIBRARY)
	$(call link)

$(BENCH)/model_edges $(BENCH)/lockstep_speed: $(BUILD)/obj/tb/perf/bus_traffic.o
$(BENCH)/lockstep_speed: $(RTL_OBJECT)
$(BENCH)/learn_score $(BENCH)/learn_capture: $(BUILD)/obj/tb/tests/learn/device.o
$(BENCH)/learn_score: $(patsubst %,$(BUILD)/obj/tb/tests/learn/%.o,everyday scenario stage)

test-programs: $(addprefix $(BENCH)/,make_capture learn_score learn_capture)

$(BENCH)/simavr: $(BUILD)/obj/tb/perf/simavr_speed.o $(call simavr_objects) $(HARNESS) $(LIBRARY)
	$(call link,$(SIMAVR_LIBS))

# The captures depend on the generator's source only, as they are slow to make.
$(BENCH)/%s.sr: tb/perf/make_capture.c | $(BENCH)/make_capture
	$(call say,MAKE,$@)
	$(Q)$| $@ $* >$@.ram

$(BUILD)/chip/idle_%.vvp: tb/perf/idle_bench.v tb/icarus/ht162x_host.v $(CHIP_PART) $(RTL)
	@mkdir -p $(@D)
	$(Q)iverilog -g2005 -s idle_bench -Pidle_bench.PLAIN_CORE=$(if $(filter core,$*),1,0) $^ -o $@

.PHONY: bench bench-lockstep bench-model bench-decode run-bench-decode bench-learn bench-simavr \
    bench-chip learn-score label-score
bench: ## run all the benchmarks, one at a time
	@for part in lockstep model decode learn simavr arduino chip web; do $(MAKE) -s bench-$$part; done

bench-lockstep: ## measure lock-step and the model against the bare Verilated RTL
	$(call need,build)
	@$(MAKE) $(BENCH)/lockstep_speed
	@timeout 900 $(BENCH)/lockstep_speed

bench-model: ## measure the C model on a saturated bus
	$(call need,build)
	@$(MAKE) $(BENCH)/model_edges
	@timeout 900 $(BENCH)/model_edges

bench-decode: ## measure decode against sigrok-cli, and its memory
	$(call need,build sigrok)
	@$(MAKE) run-bench-decode

run-bench-decode: $(BUILD)/ht162x $(BENCH)/60s.sr $(BENCH)/600s.sr
	@scripts/bench-decode.sh $^

bench-learn: ## measure learn against decode, and its growth and memory
	$(call need,build sigrok)
	@$(MAKE) -s $(BUILD)/ht162x $(BENCH)/learn_capture
	@timeout 900 tb/perf/learn_speed.sh $(BUILD)/ht162x $(BENCH)/learn_capture

bench-simavr: ## measure how much the simulated chip slows simavr
	$(call need,build simavr avr-gcc)
	@$(MAKE) $(BENCH)/simavr $(FIRMWARE)/refresh.elf
	@$(BENCH)/simavr $(FIRMWARE)/refresh.elf

bench-chip: ## measure an idle second of ht162x_chip against the plain core, in Icarus
	$(call need,$(TEST_PACKAGES))
	@$(MAKE) $(BUILD)/chip/idle_core.vvp $(BUILD)/chip/idle_chip.vvp
	@timeout 900 tb/perf/idle_speed.sh $(BUILD)/chip/idle_core.vvp $(BUILD)/chip/idle_chip.vvp

# Both add the panels in DIR=folder to the built-in ones, and start from FIRST_SEED.
FIRST_SEED ?= 2000

learn-score: ## score learning without labels in everyday scenarios; DIR=folder adds panels
	$(call need,build)
	@$(MAKE) -s $(BENCH)/learn_score
	@timeout 900 $(BENCH)/learn_score unlabelled $(FIRST_SEED) $(if $(DIR),'$(DIR)'/*.ini)

label-score: ## score learning with labels in everyday scenarios; DIR=folder adds panels
	$(call need,build)
	@$(MAKE) -s $(BENCH)/learn_score
	@timeout 900 $(BENCH)/learn_score labelled $(FIRST_SEED) $(if $(DIR),'$(DIR)'/*.ini)
