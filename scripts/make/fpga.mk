# The iCE40 flow.

# Size and speed of each chip's module alone on an iCE40 HX8K, with and without BLOCK_RAM.

SYNTH_TOPS ?= $(filter-out $(CHIPS_WITHOUT_MODULE),$(CHIPS)) ht82v24
SYNTH_FORMS := $(foreach top,$(SYNTH_TOPS),$(top) $(if $(filter ht82v24,$(top)),,$(top)_bram))
HT1621_MAX_CELLS := 600
HT1621_MIN_MHZ := 100
HT1621_BRAM_MAX_CELLS := 256
HT1621_BRAM_MIN_MHZ := 150

# Fmax varies with the placement, so the chip that has limits gets the median of three.
$(BUILD)/synth/ht1621.txt $(BUILD)/synth/ht1621_bram.txt: export PLACEMENTS := 3

$(BUILD)/synth/%.txt: scripts/synth.sh $(RTL)
	$(call say,SYNTH,$*)
	@mkdir -p $(@D)
	$(Q)YOSYS=$(YOSYS) BLOCK_RAM=$(if $(filter %_bram,$*),1,0) $< $(*:_bram=) clk $(basename $@) $(RTL) >$@

$(BUILD)/synth/ht82v24.txt: scripts/synth.sh $(AFE_RTL)
	$(call say,SYNTH,ht82v24)
	@mkdir -p $(@D)
	$(Q)YOSYS=$(YOSYS) BLOCK_RAM=0 $< ht82v24 adcclk $(basename $@) $(AFE_RTL) >$@

.PHONY: synth run-synth
synth: ## logic cells and Fmax of each chip on an iCE40 HX8K, in both forms (SYNTH_TOPS= picks some)
	$(call need,synth)
	@$(MAKE) run-synth

run-synth: $(SYNTH_FORMS:%=$(BUILD)/synth/%.txt)
	@awk 'function limit(cells, mhz) { \
	        if ($$3 > cells || $$5 < mhz) \
	            missed = missed $$1 " with BLOCK_RAM = " $$2 " must fit " cells " cells and reach " mhz " MHz\n" } \
	    BEGIN { print "chip     cells  Fmax       RAM" } \
	    { printf "%-8s %5d  %5.1f MHz  %s\n", $$1, $$3, $$5, $$2 ? $$4 " blocks (BLOCK_RAM)" : "flip-flops" } \
	    $$1 == "ht1621" && !$$2 { limit($(HT1621_MAX_CELLS), $(HT1621_MIN_MHZ)) } \
	    $$1 == "ht1621" && $$2 { limit($(HT1621_BRAM_MAX_CELLS), $(HT1621_BRAM_MIN_MHZ)) } \
	    END { printf "%s", missed; exit missed != "" }' $^

# Sizes on other families of FPGA, from synthesis alone. Each result is named FORM-FAMILY.

FAMILY_FORMS ?= ht1621 ht1621_bram ht1626_bram
FAMILY_MAX_BLOCKS := 2

$(BUILD)/families/%.txt: scripts/synth-family.sh $(RTL)
	$(call say,SYNTH,$*)
	@mkdir -p $(@D)
	$(Q)YOSYS=$(YOSYS) $< $(subst -, ,$*) $(basename $@) $(RTL) >$@

.PHONY: synth-families run-synth-families
synth-families: ## sizes on ECP5, Gowin and Xilinx 7-series (FAMILY_FORMS='ht1622 ht1622_bram' picks others)
	$(call need,synth)
	@$(MAKE) run-synth-families

run-synth-families: $(foreach family,ecp5 gowin xilinx,$(FAMILY_FORMS:%=$(BUILD)/families/%-$(family).txt))
	@awk 'BEGIN { print "chip     BLOCK_RAM  family   LUTs  flip-flops  LUT RAMs  RAM blocks" } \
	    { printf "%-8s %9d  %-6s %6d %11d %9d %11d\n", $$1, $$2, $$3, $$4, $$5, $$6, $$7 } \
	    $$7 > $(FAMILY_MAX_BLOCKS) { wasteful = 1 } \
	    END { if (wasteful) print "No chip may take more than $(FAMILY_MAX_BLOCKS) RAM blocks"; exit wasteful }' $^

# Bitstreams. Each lands in build/fpga/BOARD-CHIP-MODE[-init][-biasN][-dutyN]/.

BOARDS := $(basename $(notdir $(wildcard fpga/boards/*.v)))
MODES := replace listen test
BOARD_LOGIC := $(sort $(wildcard fpga/logic/*.v))
FPGA_SOURCES := $(sort $(wildcard fpga/boards/*.v fpga/ice40/*.v)) $(BOARD_LOGIC) $(RTL)

$(BUILD)/fpga/%/bitstream.bin: $(FPGA_SOURCES) $(wildcard constraints/*.pcf) scripts/bitstream.sh
	$(call say,BITSTREAM,$*)
	$(Q)YOSYS=$(YOSYS) scripts/bitstream.sh $(@D) $(FPGA_SOURCES)

# $(call one_of,VARIABLE,CHOICES,DEFAULT) is the variable's value, once checked.
one_of = $(or $(if $(word 2,$($1)),,$(filter $2,$(or $($1),$3))),$(error $1 must be one of: $2))
FPGA_BOARD = $(call one_of,BOARD,$(BOARDS))
FPGA_CHIP = $(call one_of,CHIP,$(CHIPS),ht1621)
FPGA_MODE = $(call one_of,MODE,$(MODES),replace)
FPGA_INIT = $(if $(filter 1,$(call one_of,INIT,0 1,0)),-init)
FPGA_BIAS = $(if $(BIAS),-bias$(notdir $(call one_of,BIAS,1/2 1/3 2 3)))
FPGA_DUTY = $(if $(DUTY),-duty$(notdir $(call one_of,DUTY,1/2 1/3 1/4 2 3 4)))
CHOSEN_FPGA = $(BUILD)/fpga/$(FPGA_BOARD)-$(FPGA_CHIP)-$(FPGA_MODE)$(FPGA_INIT)$(FPGA_BIAS)$(FPGA_DUTY)

# The HT1626's COMs would take every LCD pin of the two small boards.
EVERY_FPGA = $(addprefix $(BUILD)/fpga/,$(filter-out ice%-ht1626-replace ice%-ht1626-test, \
    $(foreach board,$(BOARDS),$(foreach chip,$(CHIPS),$(MODES:%=$(board)-$(chip)-%)))))

.PHONY: bitstream bitstreams flash
bitstream: ## build for BOARD=icebreaker|icestick|hx8k [CHIP=ht1621] [MODE=replace|listen|test] [INIT=1]
	$(call need,fpga)
	@$(MAKE) -s $(CHOSEN_FPGA)/bitstream.bin
	@cat $(CHOSEN_FPGA)/bitstream.txt

bitstreams: ## build every chip in every mode for every board that has the pins
	$(call need,fpga)
	@$(MAKE) -s $(EVERY_FPGA:%=%/bitstream.bin)
	@cat $(EVERY_FPGA:%=%/bitstream.txt)

flash: bitstream ## build a bitstream as `bitstream` does, and program the board over USB [ICEPROG_FLAGS=-S]
	$(strip iceprog $(ICEPROG_FLAGS)) $(CHOSEN_FPGA)/bitstream.bin

# Tests of the bitstreams themselves.

BITSTREAM_BENCH := $(addprefix tb/verify/bitstream/,verilator.vlt bench.v fpga.v glass_probe.v host.v pll.v uart_log.v)
SIMULATED_BITSTREAMS := hx8k-ht1622-replace icebreaker-ht1621-replace icestick-ht1621-listen

# $(call field,N) is the board, chip or mode of the stem.
field = $(word $1,$(subst -, ,$*))

$(BUILD)/fpga/%/netlist.vh: $(BUILD)/fpga/%/bitstream.bin tb/verify/bitstream/unpack.sh
	$(call say,UNPACK,$*)
	$(Q)tb/verify/bitstream/unpack.sh $(call field,1) $(@D)

$(BUILD)/fpga/block_ram.v:
	@mkdir -p $(@D)
	$(Q)sed -n '/^module SB_RAM40_4K /,/^endmodule/ { s/ `ICE40_DEFAULT[^,]*//; p }' $(ICE40_CELLS) >$@

NETLIST_FLAGS = -Wno-fatal --unroll-count 1 --x-initial 0 --timescale 1ns/1ps -I$(<D) $(filter %.vlt %.v,$^)

$(BUILD)/fpga/%/Vbench: $(BUILD)/fpga/%/netlist.vh $(BITSTREAM_BENCH) $(BUILD)/fpga/block_ram.v \
    tb/verify/bitstream/steps.vh
	$(call verilate_bench,bench,$(NETLIST_FLAGS) -Itb/verify/bitstream \
	    -GBOARD='"$(call field,1)"' -GCHIP='"$(call field,2)"' -GMODE='"$(call field,3)"',-O1)

LISTENER := $(BUILD)/fpga/icestick-ht1621-listen

$(LISTENER)/Vreplay: $(LISTENER)/netlist.vh $(BUILD)/fpga/block_ram.v \
    $(addprefix tb/verify/bitstream/,verilator.vlt replay_bench.v fpga.v pll.v uart_log.v)
	$(call verilate_bench,replay_bench,$(NETLIST_FLAGS),-O1)

$(BUILD)/fpga/%/bench.log: $(BUILD)/fpga/%/Vbench
	$(call say,SIMULATE,$*)
	$(Q)cd $(@D) && timeout 600 ./Vbench >bench.log || { cat bench.log; false; }

# The arguments are the chip's commons and bias.
$(BUILD)/fpga/%/rc.txt: $(BUILD)/fpga/%/bench.log $(wildcard tb/verify/bitstream/rc_network.*)
	$(call say,NGSPICE,$*)
	$(Q)tb/verify/bitstream/rc_network.sh $(@D) $(if $(findstring ht1622,$*),8 4,4 3) >$@ || { cat $@; false; }

# Without a host there is little to simulate, so Icarus is done before Verilator would have compiled.
HOSTLESS_BITSTREAMS := icestick-ht1621-replace-init-bias2-duty3

$(HOSTLESS_BITSTREAMS:%=$(BUILD)/fpga/%/uart.log): $(BUILD)/fpga/%/uart.log: $(BUILD)/fpga/%/netlist.vh \
    $(addprefix tb/verify/bitstream/,hostless_bench.v fpga.v pll.v uart_log.v) $(BUILD)/fpga/block_ram.v
	$(call say,SIMULATE,$*)
	$(Q)iverilog -g2012 -s hostless_bench -I$(@D) -o $(@D)/hostless $(filter %.v,$^)
	$(Q)cd $(@D) && timeout 600 vvp -n hostless

FPGA_RESULTS := $(SIMULATED_BITSTREAMS:%=$(BUILD)/fpga/%/bench.log) \
    $(patsubst %,$(BUILD)/fpga/%/rc.txt,$(filter %-replace,$(SIMULATED_BITSTREAMS)))

.PHONY: check-fpga run-check-fpga
check-fpga: ## simulate a bitstream for each board, and the RC network in ngspice
	$(call need,$(TEST_PACKAGES) fpga fpga-check)
	@$(MAKE) run-check-fpga

run-check-fpga: $(FPGA_RESULTS) $(HOSTLESS_BITSTREAMS:%=$(BUILD)/fpga/%/uart.log) $(LISTENER)/Vreplay \
    $(BUILD)/ht162x
	@grep -v finish $(FPGA_RESULTS) | sed 's|.*/fpga/\(.*\)/[a-z.]*:|\1: |'
	@$(RUN_TESTS) tb/verify/bitstream/check.bats

.PHONY: check-real-fpga
check-real-fpga: ## play the recordings of a real bus in DIR=folder into a listening bitstream
	$(need_dir)
	$(call need,$(TEST_PACKAGES) fpga fpga-check)
	@$(MAKE) $(LISTENER)/Vreplay $(BUILD)/ht162x
	@RECORDINGS="$$(realpath '$(DIR)')" TEST_TIMEOUT=$${TEST_TIMEOUT:-900} $(RUN_TESTS) tb/verify/bitstream/real.bats
