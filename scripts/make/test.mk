# Every tb/tests/AREA/test_*.c is a cmocka program and every *.bats there a test of the commands.

TEST_PACKAGES += build test
# These areas need more tools or more time, and have targets of their own.
TESTS_APART := tb/tests/install/% tb/tests/simavr/%
# The linker of macOS has no --wrap.
TESTS_APART += $(if $(FOR_MACOS),tb/tests/memory/% tb/tests/ht82v24/test_lockstep.c)
UNIT_TESTS := $(patsubst tb/%.c,$(BUILD)/%,$(filter-out $(TESTS_APART),$(wildcard tb/tests/*/test_*.c)))
COMMAND_TESTS := $(filter-out $(TESTS_APART),$(wildcard tb/tests/*/*.bats))
# The longest start first, so that no core is left idle at the end.
LONG_TESTS := %/lockstep.bats %/board.bats %/test_calm
ALL_TESTS := $(filter $(LONG_TESTS),$(UNIT_TESTS) $(COMMAND_TESTS)) \
    $(filter-out $(LONG_TESTS),$(UNIT_TESTS) $(COMMAND_TESTS))

# The other C files of an area are its tests' support code.
test_support = $(patsubst %.c,$(BUILD)/obj/%.o,\
    $(filter-out tb/tests/$1/test_%,$(wildcard tb/tests/$1/*.c)))

.SECONDEXPANSION:
$(BUILD)/tests/%: $(BUILD)/obj/tb/tests/%.o $$(call test_support,$$(*D)) $(UNIT_MAIN) \
    $(HARNESS) $(LIBRARY)
	$(call link,-lcmocka)

$(filter $(BUILD)/tests/datasheet/% $(BUILD)/tests/rig/%,$(UNIT_TESTS)): $(RTL_OBJECT)
$(BUILD)/tests/memory/test_out_of_memory: override LDFLAGS += \
    -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc

# It runs for six simulated seconds, which is too long for Icarus. uart_log.v supplies the timescale.
REPORTER_BENCH := $(BUILD)/board/Vreporter_bench
$(REPORTER_BENCH): tb/verify/bitstream/uart_log.v tb/tests/board/reporter_bench.v $(BOARD_LOGIC)
	$(call verilate_bench,reporter_bench,-Wno-fatal $^)

# Other parts add what their tests need to test-programs.
.PHONY: test test-programs run-tests sanitize
test-programs: $(BUILD)/ht162x $(UNIT_TESTS) $(REPORTER_BENCH)

test: ## install what is missing, build, and run the tests (ONLY=word picks some)
	$(call need,$(TEST_PACKAGES))
	@$(MAKE) run-tests

run-tests: test-programs
	@BUILD=$(abspath $(BUILD)) scripts/run-tests.sh -j$(JOBS) \
	    $(foreach test,$(ALL_TESTS),$(if $(findstring $(or $(ONLY),/),$(test)),$(test)))

# The Verilated objects are reused as they are: the sanitizers are for the C.
sanitize: ## run the tests under AddressSanitizer and UndefinedBehaviorSanitizer
	$(call need,$(TEST_PACKAGES))
	@$(MAKE) BUILD=$(BUILD)/sanitize VERILATED=$(VERILATED) \
	    INSTRUMENT='$(SANITIZERS)' run-tests
