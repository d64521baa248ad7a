# Bitstreams. Each lands in build/fpga/BOARD-CHIP-MODE/.

BOARDS := $(basename $(notdir $(wildcard fpga/boards/*.v)))
MODES := replace listen
BOARD_LOGIC := $(sort $(wildcard fpga/logic/*.v))
FPGA_SOURCES := $(sort $(wildcard fpga/boards/*.v fpga/ice40/*.v)) $(BOARD_LOGIC) $(RTL)

$(BUILD)/fpga/%/bitstream.bin: $(FPGA_SOURCES) $(wildcard constraints/*.pcf) scripts/bitstream.sh
	$(call say,BITSTREAM,$*)
	$(Q)scripts/bitstream.sh $(subst -, ,$*) $(@D) $(FPGA_SOURCES)

# $(call one_of,VARIABLE,CHOICES,DEFAULT) is the variable's value, once checked.
one_of = $(or $(filter $(subst $() ,?,$(or $($1),$3)),$(filter $(or $($1),$3),$2)),\
    $(error $1 must be one of: $2))
CHOSEN_FPGA = $(BUILD)/fpga/$(call one_of,BOARD,$(BOARDS))-$(call \
    one_of,CHIP,$(CHIPS),ht1621)-$(call one_of,MODE,$(MODES),replace)

.PHONY: bitstream flash
bitstream: ## build for BOARD=icebreaker|icestick|hx8k [CHIP=ht1621] [MODE=replace|listen]
	$(call need,fpga)
	@$(MAKE) -s $(CHOSEN_FPGA)/bitstream.bin
	@cat $(CHOSEN_FPGA)/bitstream.txt

flash: bitstream ## build the same, and program the board over USB
	iceprog $(ICEPROG_FLAGS) $(CHOSEN_FPGA)/bitstream.bin
