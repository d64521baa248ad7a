# Turns the RTL into objects that a C program can link: one holds every LCD chip at every clock rate,
# and another the HT82V24. Each comes with its shim and Verilator's run-time library.

VERILATOR ?= verilator
VERILATOR_FLAGS ?=
VERILATED ?= $(BUILD)/verilated
AFE_VERILATED := $(VERILATED)/ht82v24
RTL_OBJECT := $(VERILATED)/rtl.o
AFE_OBJECT := $(AFE_VERILATED)/rtl.o
RUNTIME := $(VERILATED)/runtime.o

# Verilator runs a make of its own, with the compiler that it was built for unless CXX names one.
VERILATOR_MAKEFLAGS = $(if $(filter default,$(origin CXX)),,\
    $(foreach tool,CXX LINK,$(tool)=$(subst $() ,\ ,$(CXX))))

# $(call verilate,FOLDER,ARGUMENTS) shows the tools' output only if they fail.
define verilate
$(Q)rm -rf $@ $1 && mkdir -p $1
$(Q)MAKEFLAGS='$(VERILATOR_MAKEFLAGS)' $(VERILATOR) --Mdir $1 $(VERILATOR_FLAGS) $2 >$1/log 2>&1 || \
    { cat $1/log >&2; exit 1; }
endef

# $(call verilate_model,ARGUMENTS) writes C++ in the folder beside the stamp $@. Each release of
# Verilator has new warnings, so they are fatal in `make lint` alone.
define verilate_model
$(call verilate,$(basename $@),--cc -O3 -Wno-fatal --default-language 1364-2005 $1)
@touch $@
endef

# $(call verilate_bench,MODULE,ARGUMENTS,OPTIMISATION) makes the program $@ of a Verilog bench. For
# most, optimising would take longer than running.
define verilate_bench
$(call say,VERILATE,$@)
$(call verilate,$@.dir,--binary --top-module $1 -o $(abspath $@) \
    -MAKEFLAGS 'OPT_FAST=$(or $3,-O0) OPT_GLOBAL=$(or $3,-O0)' $2)
endef

# The LCD chips. A variant is named CHIP_CLOCK or CHIP_CLOCK_bram.

# The first is the default.
CLOCKS ?= 12000000 $(SLOW_CLOCK)
# Each variant adds about a second to the first build. These chips get BLOCK_RAM = 1 at the default clock.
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

MODELS := $(VARIANTS:%=$(VERILATED)/%.ok)
$(MODELS): $(VERILATED)/%.ok: $(RTL)
	$(call say,VERILATE,$(call variant_chip,$*) at $(call variant_clock,$*) Hz$(if \
	    $(call variant_block_ram,$*), with block RAM))
	$(call verilate_model,--prefix V$* $(call verilator_top,$(call variant_chip,$*)) \
	    -GCLK_HZ=$(call variant_clock,$*) $(if $(call variant_block_ram,$*),-GBLOCK_RAM=1) $(RTL))

# Rewritten only when the list changes.
$(VERILATED)/variants.h: FORCE
	@mkdir -p $(@D)
	@printf '%s\n' $(foreach v,$(VARIANTS),'#include "$v/V$v.h"') \
	    '#define CLOCKS $(CLOCKS:%=%$(comma))' \
	    '#define VARIANTS $(foreach v,$(VARIANTS),$(call variant_row,$v))' >$@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

$(VERILATED)/shim.o: tb/ht162x/lockstep/rtl_shim.cpp tb/ht162x/lockstep/rtl.h \
    $(wildcard cmodel/include/ht162x/*.h)
$(addprefix $(VERILATED)/,shim.o fast.cpp slow.cpp): $(MODELS) $(VERILATED)/variants.h

# The HT82V24. Each variant has its latencies in the order of ht82v24_latencies.

AFE_VARIANTS := default shortest longest faulty
AFE_PARAMETERS := ADI WM DEL VIDEO REFERENCE
AFE_LATENCIES_shortest := 1 1 0 0 0
AFE_LATENCIES_longest := 24 24 24 24 24

afe_overrides = $(if $1,$(join $(AFE_PARAMETERS:%=-G%_LATENCY=),$1))
afe_initialiser = $(if $1,{$(1:%=%$(comma))},HT82V24_DEFAULT_LATENCIES)

# The planted fault truncates a code where it should round. That is less than one code, so only
# lock-step is sure to notice.
$(AFE_VERILATED)/faulty_converter.v: rtl/ht82v24/ht82v24_converter.v
	@mkdir -p $(@D)
	$(Q)sed 's/ + HALF_CODE//' $< >$@
	@! cmp -s $< $@

$(AFE_VERILATED)/faulty.ok: $(AFE_VERILATED)/faulty_converter.v
$(AFE_VERILATED)/faulty.ok: AFE_REPLACED := rtl/ht82v24/ht82v24_converter.v

AFE_MODELS := $(AFE_VARIANTS:%=$(AFE_VERILATED)/%.ok)
$(AFE_MODELS): $(AFE_VERILATED)/%.ok: $(AFE_RTL) scripts/make/verilator.mk
	$(call say,VERILATE,ht82v24$(comma) $*)
	$(call verilate_model,--prefix Vht82v24_$* --top-module ht82v24_core \
	    $(call afe_overrides,$(AFE_LATENCIES_$*)) $(filter-out $(AFE_REPLACED) %.mk,$^))

$(AFE_VERILATED)/variants.h: scripts/make/verilator.mk
	@mkdir -p $(@D)
	@printf '%s\n' $(foreach v,$(AFE_VARIANTS),'#include "$v/Vht82v24_$v.h"') \
	    '#define VARIANTS $(foreach v,$(AFE_VARIANTS),VARIANT($v,$(call afe_initialiser,$(AFE_LATENCIES_$v))))' >$@

$(AFE_VERILATED)/shim.o: tb/ht82v24/rtl_shim.cpp tb/ht82v24/rtl.h cmodel/include/ht82v24.h
$(addprefix $(AFE_VERILATED)/,shim.o fast.cpp slow.cpp): $(AFE_MODELS) $(AFE_VERILATED)/variants.h

# Compiling. Verilator's headers take longer than a model does, so the models of a folder share two
# units. slow.cpp has the files that run only at the start, and is not optimised.

in_each_folder = $(VERILATED)/$1 $(AFE_VERILATED)/$1
include_models = (cd $(@D) && printf '$(hash)include "%s"\n' $(patsubst %.ok,%/*.cpp,$(filter %.ok,$(^F))))

$(call in_each_folder,fast.cpp):
	$(Q)$(include_models) | sed -E '/Slow|Syms/d' >$@

$(call in_each_folder,slow.cpp):
	$(Q)$(include_models) | sed -nE '/Slow|Syms/p' >$@

# $(call compile_unit,SOURCE,OPTIMISATION) asks Verilator's makefile for one object, because the flags
# that it needs differ between versions.
define compile_unit
$(call say,CXX,$1)
$(call verilate,$(basename $@),--cc --exe --build tb/common/runtime.v $(abspath $1) \
    -CFLAGS '$(addprefix -I,$(abspath tb cmodel/include cmodel $(@D)))' \
    -MAKEFLAGS 'OPT_FAST=$2 $(notdir $(1:.cpp=.o))')
$(Q)mv $(basename $@)/$(notdir $(1:.cpp=.o)) $@
endef

# -O2 takes nearly twice as long to compile, for a few percent of speed.
$(call in_each_folder,fast.o): %.o: %.cpp
	$(call compile_unit,$<,-O1)

$(call in_each_folder,slow.o): %.o: %.cpp
	$(call compile_unit,$<,-O0)

$(call in_each_folder,shim.o):
	$(call compile_unit,$(filter %.cpp,$^),-O2)

$(VERILATED)/runtime.o: tb/common/runtime.v
	$(call say,CXX,the run-time library of Verilator)
	$(call verilate,$(basename $@),--cc --exe --build $< -MAKEFLAGS OPT_FAST=-O0 \
	    -LDFLAGS '-r -nostdlib' -o $(abspath $@))

# slow.o is last, so that the linker keeps the optimised copy of each inline function.
$(call in_each_folder,rtl.o): %/rtl.o: %/shim.o %/fast.o $(RUNTIME) %/slow.o
	$(Q)$(CXX) -r -nostdlib $^ -o $@
