# Coverage of the RTL, the C models, the tools' C and the functional bins. The RTL and the models share
# an instrumented build, and the tools have another. The bins need long runs, so they use the ordinary one.

COVERAGE := $(BUILD)/coverage
COVERAGE_TIMEOUT ?= 900
BIN_CYCLES ?= 5e7
TOOL_LINES_PERCENT := 99

TOOL_SOURCES := $(ANALYSER_SOURCES) $(wildcard cmodel/cli/*.c tb/common/*.c tb/ht162x/*/*.c tb/ht82v24/*.c tb/simavr/*.c)
# The tests that run the project's C. The rest check only Verilog and makefiles.
C_TESTS = $(UNIT_TESTS) $(SIMAVR_TESTS) \
    $(filter-out tb/tests/board/% tb/tests/icarus/chip% tb/tests/tools/%,$(COMMAND_TESTS))
C_TEST_PACKAGES = $(TEST_PACKAGES) simavr avr-gcc arduino coverage

.PHONY: coverage run-coverage coverage-of-code coverage-of-tools measure-tools
coverage: ## measure what the tests reach in the RTL, the models and the tools
	$(call need,$(C_TEST_PACKAGES))
	@$(MAKE) run-coverage

run-coverage: $(CHIPS:%=$(COVERAGE)/bins-%.json) coverage-of-code coverage-of-tools
	@cat $(COVERAGE)/summary.txt $(COVERAGE)/tools/summary.txt
	@jq -r '"not reached: \(.chip) \(.bins.missed[])"' $(filter %.json,$^)
	@jq -rs 'map(.bins) | "bins        \(map(.hit) | add) of \(map(.total) | add)"' $(filter %.json,$^)
	@jq -es 'all(.bins.missed == [])' $(filter %.json,$^) >/dev/null

$(COVERAGE)/bins-%.json: $(BUILD)/ht162x
	$(call say,BINS,$*)
	@mkdir -p $(@D)
	$(Q)timeout $(COVERAGE_TIMEOUT) $< random --chip $* --clock $(SLOW_CLOCK)Hz --cycles $(BIN_CYCLES) \
	    --save $(@D)/mismatch-$*.ht --json >$@

coverage-of-code:
	@$(MAKE) BUILD=$(COVERAGE) CLOCKS=12000000 LDFLAGS=--coverage COVERING=1 \
	    VERILATOR_FLAGS='--coverage-line --coverage-toggle --coverage-max-width 1024' measure-coverage

coverage-of-tools: test-programs
	@$(MAKE) BUILD=$(COVERAGE)/tools VERILATED=$(VERILATED) CFLAGS=-Og INSTRUMENT=--coverage measure-tools

measure-tools: test-programs simavr-test-programs
	$(call say,COVER,the tools)
	$(Q)find $(BUILD) -name '*.gcda' -delete
	$(Q)BUILD=$(abspath $(BUILD)) scripts/run-tests.sh -j$(JOBS) $(C_TESTS) >$(BUILD)/tests.log || \
	    { cat $(BUILD)/tests.log; exit 1; }
	$(Q)gcovr --root . $(addprefix --filter ,$(sort $(dir $(TOOL_SOURCES)))) --txt $(BUILD)/lines.txt \
	    --fail-under-line $(TOOL_LINES_PERCENT) $(BUILD)/obj/tb || { grep -v '100%' $(BUILD)/lines.txt; exit 1; }
	$(Q)awk '/^TOTAL/ { print "tool lines ", $$3, "of", $$2 }' $(BUILD)/lines.txt >$(BUILD)/summary.txt

ifdef COVERING
$(BUILD)/obj/cmodel/%.o: CFLAGS += -O0 --coverage
export COVERAGE_DIR := $(abspath $(BUILD))/counts
COVERING_TESTS := $(patsubst tb/%.c,$(BUILD)/%,\
    $(foreach area,model glass ht82v24,$(wildcard tb/tests/$(area)/test_*.c)))

.PHONY: measure-coverage forget-coverage
forget-coverage: $(BUILD)/ht162x $(COVERING_TESTS)
	$(Q)rm -rf $(COVERAGE_DIR) $(BUILD)/obj/cmodel/*/*.gcda && mkdir $(COVERAGE_DIR)

cover-%: forget-coverage
	$(call say,COVER,$*)
	$(Q)timeout $(COVERAGE_TIMEOUT) $(BUILD)/ht162x random $(call random_options,$*) --cycles 5e6 \
	    --save $(BUILD)/mismatch-$*.ht >$(BUILD)/$*.log

measure-coverage: $(CHIP_FORMS:%=cover-%)
	$(call say,COVER,the C tests)
	$(Q)BUILD=$(abspath $(BUILD)) scripts/run-tests.sh -j$(JOBS) $(COVERING_TESTS) >$(BUILD)/tests.log || \
	    { cat $(BUILD)/tests.log; exit 1; }
	$(Q){ awk -f tb/verify/coverage/rtl.awk tb/verify/coverage/waivers.txt $(COVERAGE_DIR)/*.dat && \
	    gcovr --root . --filter cmodel/ --fail-under-line 100 --txt $(BUILD)/models.txt $(BUILD)/obj/cmodel && \
	    awk '/^TOTAL/ { print "model lines", $$3, "of", $$2 }' $(BUILD)/models.txt; } >$(BUILD)/summary.txt || \
	    { cat $(BUILD)/summary.txt; grep -sv '100%' $(BUILD)/models.txt; exit 1; }
endif
