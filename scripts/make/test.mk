# `make test`, and the same tests under the sanitizers and the fuzzer.
# Every tb/tests/AREA/test_*.c is a cmocka program and every *.bats there a test of the commands.

# These areas need more tools or more time, and have targets of their own.
TESTS_APART := tb/tests/install/% tb/tests/packages/% tb/tests/simavr/%
# The linker of macOS has no --wrap.
TESTS_APART += $(if $(FOR_MACOS),tb/tests/memory/% tb/tests/ht82v24/test_lockstep.c)
UNIT_TESTS := $(patsubst tb/%.c,$(BUILD)/%,$(filter-out $(TESTS_APART),$(wildcard tb/tests/*/test_*.c)))
COMMAND_TESTS := $(filter-out $(TESTS_APART),$(wildcard tb/tests/*/*.bats))
# The longest start first, so that no core is left idle at the end.
LONG_TESTS := %/lockstep.bats %/board.bats %/test_calm
ALL_TESTS := $(filter $(LONG_TESTS),$(UNIT_TESTS) $(COMMAND_TESTS)) \
    $(filter-out $(LONG_TESTS),$(UNIT_TESTS) $(COMMAND_TESTS))
# These check only Verilog and makefiles, so an instrumented build of the C leaves them out.
VERILOG_TESTS := tb/tests/board/% tb/tests/icarus/chip% tb/tests/tools/%
C_TESTS := $(filter-out $(VERILOG_TESTS),$(ALL_TESTS))
chosen = $(foreach test,$1,$(if $(findstring $(or $(ONLY),/),$(test)),$(test)))

# test-programs is all that the tests of the C need. Any part may add to it.
.PHONY: test test-programs run-tests sanitize run-c-tests
test-programs: $(BUILD)/ht162x $(BUILD)/ht82v24 $(UNIT_TESTS)

test: ## install what is missing, build, and run the tests (ONLY=word picks some)
	$(call need,$(TEST_PACKAGES))
	@$(MAKE) run-tests

run-tests: test-programs $(BUILD)/board/Vreporter_bench $(BUILD)/chip/verilated/Vchip_bench
	@$(RUN_TESTS) -j$(JOBS) $(call chosen,$(ALL_TESTS))

# The Verilated objects are reused as they are: the sanitizers are for the C.
sanitize: ## run the tests of the C under AddressSanitizer and UndefinedBehaviorSanitizer
	$(call need,$(TEST_PACKAGES))
	@$(MAKE) BUILD=$(BUILD)/sanitize VERILATED=$(VERILATED) CFLAGS='-O1 -g1' \
	    INSTRUMENT='$(SANITIZERS)' run-c-tests

run-c-tests: test-programs
	@$(RUN_TESTS) -j$(JOBS) $(call chosen,$(C_TESTS))

# The cmocka programs. The other C files of an area are its tests' support code.

test_support = $(filter-out $(BUILD)/obj/tb/tests/$1/test_%,$(call objects,tb/tests/$1/*.c))

$(BUILD)/tests/%: $(BUILD)/obj/tb/tests/%.o $$(call test_support,$$(*D)) $(UNIT_MAIN) \
    $(HARNESS) $(LIBRARY)
	$(call link,-lcmocka)

AFE_TESTS := $(filter $(BUILD)/tests/ht82v24/%,$(UNIT_TESTS))
$(AFE_TESTS): $(BUILD)/%: $(BUILD)/obj/tb/%.o $(call test_support,ht82v24) $(UNIT_MAIN) \
    $(AFE_OBJECT) $(AFE_PARTS)
	$(call link,-lcmocka -lpng)

$(filter $(BUILD)/tests/datasheet/% $(BUILD)/tests/rig/%,$(UNIT_TESTS)): $(RTL_OBJECT)
$(BUILD)/tests/rig/test_records: $(BUILD)/obj/tb/simavr/sim_wave.o
$(BUILD)/tests/ht82v24/test_lockstep: override LDFLAGS += -Wl,--wrap=afe_rtl_step
$(BUILD)/tests/memory/test_out_of_memory: override LDFLAGS += \
    -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc

SAME_EDGES := $(BUILD)/tests/sigrok/same_edges
LIST_LEVELS := $(BUILD)/tests/sigrok/list_levels
test-programs: $(SAME_EDGES) $(LIST_LEVELS)
$(SAME_EDGES) $(LIST_LEVELS): $(BUILD)/%: $(BUILD)/obj/tb/%.o $(HARNESS) $(LIBRARY)
	$(call link)

# The tool again, with a fault in both forms of its HT1621, for the tests that show lock-step catching
# one. The fault inverts the 2 kHz tone, which no measurement of its frequency would notice.

FAULTY := $(VERILATED)/faulty

$(FAULTY)/ht162x_core.v: rtl/ht162x/ht162x_core.v
	@mkdir -p $(@D)
	$(Q)sed 's/\.tick_div_16(/&!/' $< >$@
	@! cmp -s $< $@

$(FAULTY)/rtl.o: $(FAULTY)/ht162x_core.v $(RUNTIME_FILES) FORCE
	$(Q)$(MAKE) -s VERILATED=$(FAULTY) RUNTIME=$(RUNTIME) CHIPS=ht1621 CLOCKS=12000000 \
	    BLOCK_RAM_CHIPS=ht1621 RTL='$< $(filter-out %/ht162x_core.v,$(RTL))' $@

test-programs: $(BUILD)/tests/ht162x-faulty
$(BUILD)/tests/ht162x-faulty: $(TOOL_PARTS) $(FAULTY)/rtl.o
	$(call link)

# Verilog benches.

# It runs for six simulated seconds, which is too long for Icarus. uart_log.v supplies the timescale.
$(BUILD)/board/Vreporter_bench: tb/verify/bitstream/uart_log.v tb/tests/board/reporter_bench.v $(BOARD_LOGIC)
	$(call verilate_bench,reporter_bench,-Wno-fatal $^)

# The bench counts in picoseconds, to show that the part keeps its own unit. Any warning is fatal.
$(BUILD)/chip/verilated/Vchip_bench: tb/tests/icarus/chip_bench.v $(CHIP_PART) $(RTL)
	@mkdir -p $(@D) && echo '`timescale 1ps / 1ps' >$(@D)/timescale.v
	$(call verilate_bench,chip_bench,-GPER_NS=1000 $(@D)/timescale.v $^)

# Icarus compiles the same bench within the test. Instrumented builds share this one.
$(VERILATED)/plain_bench: tb/ht82v24/plain_bench.v $(AFE_RTL)
	$(call verilate_bench,plain_bench,-Wno-fatal --default-language 1364-2005 $^)

test-programs: $(BUILD)/tests/ht82v24/plain_bench
$(BUILD)/tests/ht82v24/plain_bench: $(VERILATED)/plain_bench
	@mkdir -p $(@D)
	$(Q)cp $< $@

# Generated files that are committed. A test compares each with what its target would write now.

# The C form of the built-in panels is committed so that the library needs only a C compiler.
# ht162x_panel_at keeps the places of the first two. thermostat.ini is only an example.
FIRST_PANELS := cmodel/panels/pdc6x1.ini cmodel/panels/dm8ba10.ini
BUILT_IN_PANELS := $(FIRST_PANELS) \
    $(filter-out $(FIRST_PANELS) %/thermostat.ini,$(sort $(wildcard cmodel/panels/*.ini)))

$(BUILD)/panels-to-c: $(BUILD)/obj/cmodel/panels/to_c.o $(HARNESS) $(LIBRARY)
	$(call link)

# The folder changes when a panel is removed.
test-programs: $(BUILD)/panel_maps.h
$(BUILD)/panel_maps.h: $(BUILD)/panels-to-c $(BUILT_IN_PANELS) cmodel/panels
	$(Q)$< $(BUILT_IN_PANELS) >$@

.PHONY: panels
panels: $(BUILD)/panel_maps.h ## build the files in cmodel/panels into the C library, after a change to them
	$(Q)cp $< cmodel/ht162x/panel_maps.h

# The manual's timing diagrams. Each is a bus script, simulated, and an awk program that draws it.
DIAGRAMS := $(patsubst scripts/%.ht,$(BUILD)/%.svg,$(wildcard scripts/diagrams/*.ht))
test-programs: $(DIAGRAMS)

$(BUILD)/diagrams/%.svg: scripts/diagrams/%.ht scripts/diagrams/%.awk scripts/diagrams/draw.awk \
    $(BUILD)/ht162x
	$(call say,DRAW,$@)
	@mkdir -p $(@D)
	$(Q)$(BUILD)/ht162x run $< --wave $(@:.svg=.vcd) >$(@:.svg=.txt) || { cat $(@:.svg=.txt); exit 1; }
	$(Q)LC_ALL=C awk -f scripts/diagrams/draw.awk -f $(<:.ht=.awk) $(@:.svg=.vcd) >$@

.PHONY: diagrams
diagrams: $(DIAGRAMS) ## draw the timing diagrams in docs/images again, from a simulation
	cp $^ docs/images

# What the tests of released interfaces need.

STAGED := $(BUILD)/tests/staged

# What the install shares with the other test programs is built first, so that it is built once.
$(STAGED): $(BUILD)/ht162x $(STATIC_LIBRARIES) $(SHARED_LIBRARIES) FORCE
	$(Q)rm -rf $@ && $(MAKE) install DESTDIR=$(abspath $@) PREFIX=/usr >/dev/null

test-programs: $(STAGED)

.PHONY: record-layout
record-layout: ## record the libraries' structs, after adding one or raising a SOVERSION
	$(Q)tb/tests/released/layout.sh record

# libFuzzer on every parser, under AddressSanitizer and UndefinedBehaviorSanitizer. A finding is
# left in build/fuzz/; once it is fixed, add it to the inputs, which `make test` replays.

FUZZ_INPUTS := tb/tests/fuzz/inputs
FUZZ_SECONDS ?= 20
FUZZ_TARGETS = $(or $(ONLY),$(notdir $(wildcard $(FUZZ_INPUTS)/*)))
FUZZ_SANITIZERS := -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all

$(BUILD)/fuzzer $(BUILD)/tests/fuzz/test_replay: $(BUILD)/obj/tb/tests/capture/archive.o

$(BUILD)/fuzzer: $(addprefix $(BUILD)/obj/tb/tests/fuzz/,libfuzzer/entry.o targets.o) $(HARNESS) \
    $(LIBRARY)
	$(call link,-fsanitize=fuzzer)

.PHONY: fuzz
fuzz: ## fuzz each parser for FUZZ_SECONDS=20 (ONLY=vcd picks one)
	$(call need,build fuzz)
	@$(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='-O1 -g' INSTRUMENT='$(FUZZ_SANITIZERS)' \
	    $(BUILD)/fuzz/fuzzer
	@for target in $(FUZZ_TARGETS); do \
	    work=$(BUILD)/fuzz/$$target; \
	    mkdir -p $$work; \
	    FUZZ_TARGET=$$target $(BUILD)/fuzz/fuzzer -max_total_time=$(FUZZ_SECONDS) -timeout=20 \
	        -max_len=4096 -artifact_prefix=$$work- $$work $(FUZZ_INPUTS)/$$target >$$work.log 2>&1 || \
	        { tail -n 60 $$work.log; exit 1; }; \
	    printf '  %-9s %s, no finding\n' $$target "$$(grep -o '[0-9]* runs in [0-9]* s' $$work.log)"; \
	done
