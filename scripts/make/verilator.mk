# Verilator compiles every chip at every clock rate, then links them with the shim and its run-time
# library into one object, which any C program can take.

VERILATOR ?= verilator
VERILATOR_FLAGS ?=
# The first is the default.
CLOCKS ?= 12000000 $(SLOW_CLOCK)
# Each variant adds seconds to the first build. These chips get BLOCK_RAM = 1 at the default clock.
BLOCK_RAM_CHIPS ?= $(CHIPS)
# Of those, these get it at the other clocks too. There is one for each number of commons.
BLOCK_RAM_AT_EVERY_CLOCK ?= ht1621 ht1622 ht1626

block_ram_clocks = $(if $(filter $1,$(BLOCK_RAM_AT_EVERY_CLOCK)),$(CLOCKS),$(firstword $(CLOCKS)))
VARIANTS := $(foreach chip,$(CHIPS),$(CLOCKS:%=$(chip)_%)) \
    $(foreach chip,$(BLOCK_RAM_CHIPS),$(patsubst %,$(chip)_%_bram,$(call block_ram_clocks,$(chip))))
variant_chip = $(word 1,$(subst _, ,$1))
variant_clock = $(word 2,$(subst _, ,$1))
variant_block_ram = $(filter %_bram,$1)
variant_row = VARIANT($1, $(call variant_chip,$1), $(call variant_clock,$1), \
    $(if $(call variant_block_ram,$1),true,false))
# Every chip in each form that is built, as CHIP or CHIP_bram, and the tool's options for one of them.
CHIP_FORMS := $(CHIPS) $(BLOCK_RAM_CHIPS:%=%_bram)
random_options = --chip $(call variant_chip,$1) $(if $(call variant_block_ram,$1),--block-ram)
verilator_top = --top-module $(call chip_module,$1) $(call chip_option,$1,-G)

# Verilator runs a make of its own, with the compiler that it was built for unless CXX names one.
VERILATOR_MAKEFLAGS = $(if $(filter default,$(origin CXX)),,\
    $(foreach tool,CXX LINK,$(tool)=$(subst $() ,\ ,$(CXX))))

# $(call verilate,FOLDER,ARGUMENTS) shows the tools' output only if they fail. Each release of
# Verilator has new warnings, so they are fatal in `make lint` alone.
define verilate
$(Q)rm -rf $1 && mkdir -p $1
$(Q)MAKEFLAGS='$(VERILATOR_MAKEFLAGS)' $(VERILATOR) --cc --build -O3 -Wno-fatal \
    --default-language 1364-2005 --Mdir $1 \
    -MAKEFLAGS OPT_FAST=-O2 $(VERILATOR_FLAGS) $2 >$1/log 2>&1 || { cat $1/log >&2; exit 1; }
endef

# $(call verilate_bench,MODULE,ARGUMENTS) makes $@ of a Verilog bench. Optimising it would take longer
# than running it.
define verilate_bench
$(call say,VERILATE,$1)
@mkdir -p $(@D)
$(Q)MAKEFLAGS='$(VERILATOR_MAKEFLAGS)' $(VERILATOR) --binary --top-module $1 --Mdir $(@D) \
    -MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-O0' $(VERILATOR_FLAGS) $2 >$(@D)/log 2>&1 || \
    { cat $(@D)/log >&2; exit 1; }
@touch $@
endef

$(VERILATED)/%.a: $(RTL)
	$(call say,VERILATE,$(call variant_chip,$*) at $(call variant_clock,$*) Hz$(if \
	    $(call variant_block_ram,$*), with block RAM))
	$(call verilate,$(VERILATED)/$*,--prefix V$* $(call verilator_top,$(call variant_chip,$*)) \
	    -GCLK_HZ=$(call variant_clock,$*) $(if $(call variant_block_ram,$*),-GBLOCK_RAM=1) $(RTL))
	$(Q)cp $(VERILATED)/$*/V$*__ALL.a $@

# Rewritten only when the list changes.
$(VERILATED)/variants.h: FORCE
	@mkdir -p $(@D)
	@printf '%s\n' $(foreach v,$(VARIANTS),'#include "$v/V$v.h"') \
	    '#define CLOCKS $(CLOCKS:%=%$(comma))' \
	    '#define VARIANTS $(foreach v,$(VARIANTS),$(call variant_row,$v))' >$@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

$(RTL_OBJECT): tb/common/runtime.v tb/ht162x/lockstep/rtl_shim.cpp $(VARIANTS:%=$(VERILATED)/%.a) \
    $(VERILATED)/variants.h tb/ht162x/lockstep/rtl.h $(wildcard cmodel/include/ht162x/*.h)
	$(call say,VERILATE,the shim)
	$(call verilate,$(VERILATED)/runtime,--exe -j 2 -o $(abspath $@) -LDFLAGS '-r -nostdlib' \
	    -CFLAGS '$(addprefix -I,$(abspath tb cmodel/include cmodel $(VERILATED)))' \
	    $(abspath $(filter %.v %.cpp %.a,$^)))

# Warnings go to standard error. Newer versions print statistics on standard output.
VERILATOR_LINT = $(VERILATOR) --lint-only >/dev/null

# For logic that has no reset to start from. Only newer versions know the warning.
ALLOW_INITIAL_VALUES = $(shell $(VERILATOR) -Wno-PROCASSINIT --version &>/dev/null && echo -Wno-PROCASSINIT)

.PHONY: FORCE lint-rtl
FORCE:

run-lint: lint-rtl
lint-rtl:
	$(call say,LINT,Verilog)
	$(Q)$(foreach chip,$(CHIPS),$(foreach form,0 1,\
	    $(VERILATOR_LINT) -Wall --default-language 1364-2005 $(call verilator_top,$(chip)) \
	        -GBLOCK_RAM=$(form) $(RTL); \
	    iverilog -g2005 -Wall -t null -s $(call chip_module,$(chip)) \
	        -P$(call chip_module,$(chip)).BLOCK_RAM=$(form) \
	        $(call chip_option,$(chip),-Pht162x_by_name.) $(RTL) 2>&1 | { ! grep .; };))
