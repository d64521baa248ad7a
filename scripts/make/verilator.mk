# Turns the RTL into objects that a C program can link: one holds every LCD chip at every clock rate,
# and another the HT82V24. Each comes with its shim and Verilator's run-time library.

VERILATOR ?= verilator
VERILATOR_FLAGS ?=
VERILATED ?= $(BUILD)/verilated
AFE_VERILATED := $(VERILATED)/ht82v24
RTL_OBJECT := $(VERILATED)/rtl.o
AFE_OBJECT := $(AFE_VERILATED)/rtl.o

# Verilator runs a make of its own, with the compiler that it was built for unless CXX names one.
VERILATOR_MAKEFLAGS = $(if $(filter default,$(origin CXX)),,\
    $(foreach tool,CXX LINK,$(tool)=$(subst $() ,\ ,$(CXX))))

# $(call verilate,FOLDER,ARGUMENTS) shows the tools' output only if they fail.
define verilate
$(Q)rm -rf $@ $1 && mkdir -p $1
$(Q)MAKEFLAGS='$(VERILATOR_MAKEFLAGS)' $(VERILATOR) --Mdir $1 $(VERILATOR_FLAGS) $2 >$1/log 2>&1 || \
    { cat $1/log >&2; exit 1; }
endef

# $(call verilate_bench,MODULE,ARGUMENTS,OPTIMISATION) makes the program $@ of a Verilog bench. For
# most, optimising would take longer than running.
define verilate_bench
$(call say,VERILATE,$@)
$(call verilate,$@.dir,--binary --top-module $1 -o $(abspath $@) \
    -MAKEFLAGS 'OPT_FAST=$(or $3,-O0) OPT_GLOBAL=$(or $3,-O0)' $2)
endef

# $(call compile_unit,SOURCE,FLAGS) asks Verilator's makefile for one object, because the other flags
# that it needs differ between versions.
define compile_unit
$(call say,CXX,$1)
$(call verilate,$@.dir,--cc --exe --build tb/common/runtime.v $(abspath $1) -CFLAGS '$2' \
    -MAKEFLAGS 'OPT_FAST= $(notdir $(1:.cpp=.o))')
$(Q)mv $@.dir/$(notdir $(1:.cpp=.o)) $@
endef

# Verilator's run-time library and its headers each take longer to compile than a model does, so they
# are compiled once. A sub-make that builds other RTL is given the same RUNTIME folder.
RUNTIME := $(VERILATED)/runtime
RUNTIME_FILES := $(RUNTIME)/library.o $(RUNTIME)/headers.cpp.gch
# -O2 takes nearly twice as long to compile, for a few percent of speed.
MODEL_OPTIMISATION := -O1

# A simulation spends little time in the library.
$(RUNTIME)/library.o: tb/common/runtime.v
	$(call say,CXX,the run-time library of Verilator)
	$(call verilate,$@.dir,--cc --exe --build $< -LDFLAGS '-r -nostdlib' -o $(abspath $@) \
	    -MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-Og')

$(RUNTIME)/headers.cpp:
	@mkdir -p $(@D) && echo '#include <verilated.h>' >$@

$(RUNTIME)/headers.cpp.gch: $(RUNTIME)/headers.cpp
	$(call compile_unit,$<,$(MODEL_OPTIMISATION) -x c++-header)

# $(call verilate_model,PREFIX,ARGUMENTS) makes the archive $@. It names that goal, because newer versions
# would also compile the run-time library. Each has new warnings, so they are fatal in `make lint` alone.
define verilate_model
$(call verilate,$(basename $@),--cc --build -O3 -Wno-fatal --default-language 1364-2005 --prefix $1 \
    -CFLAGS '-include $(abspath $(RUNTIME))/headers.cpp' \
    -MAKEFLAGS 'OPT_FAST=$(MODEL_OPTIMISATION) VM_PARALLEL_BUILDS=0 $1__ALL.a' $2)
$(Q)mv $(basename $@)/$1__ALL.a $@
endef

$(VERILATED)/shim.o $(AFE_VERILATED)/shim.o:
	$(call compile_unit,$(filter %.cpp,$^),-O2 $(addprefix -I,$(abspath tb cmodel/include cmodel $(@D))))

$(RTL_OBJECT) $(AFE_OBJECT): %/rtl.o: %/shim.o $(RUNTIME)/library.o
	$(Q)$(CXX) -r -nostdlib $^ -o $@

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

MODELS := $(VARIANTS:%=$(VERILATED)/%.a)
$(MODELS): $(VERILATED)/%.a: $(RTL) $(RUNTIME)/headers.cpp.gch
	$(call say,VERILATE,$(call variant_chip,$*) at $(call variant_clock,$*) Hz$(if \
	    $(call variant_block_ram,$*), with block RAM))
	$(call verilate_model,V$*,$(call verilator_top,$(call variant_chip,$*)) \
	    -GCLK_HZ=$(call variant_clock,$*) $(if $(call variant_block_ram,$*),-GBLOCK_RAM=1) $(RTL))

# Rewritten only when the list changes.
$(VERILATED)/variants.h: FORCE
	@mkdir -p $(@D)
	@printf '%s\n' $(foreach v,$(VARIANTS),'#include "$v/V$v.h"') \
	    '#define CLOCKS $(CLOCKS:%=%$(comma))' \
	    '#define VARIANTS $(foreach v,$(VARIANTS),$(call variant_row,$v))' >$@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

$(VERILATED)/shim.o: tb/ht162x/lockstep/rtl_shim.cpp tb/ht162x/lockstep/rtl.h \
    $(wildcard cmodel/include/ht162x/*.h) $(MODELS) $(VERILATED)/variants.h
$(RTL_OBJECT): $(MODELS)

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

$(AFE_VERILATED)/faulty.a: $(AFE_VERILATED)/faulty_converter.v
$(AFE_VERILATED)/faulty.a: AFE_REPLACED := rtl/ht82v24/ht82v24_converter.v

AFE_MODELS := $(AFE_VARIANTS:%=$(AFE_VERILATED)/%.a)
$(AFE_MODELS): $(AFE_VERILATED)/%.a: $(AFE_RTL) scripts/make/verilator.mk $(RUNTIME)/headers.cpp.gch
	$(call say,VERILATE,ht82v24$(comma) $*)
	$(call verilate_model,Vht82v24_$*,--top-module ht82v24_core \
	    $(call afe_overrides,$(AFE_LATENCIES_$*)) $(filter-out $(AFE_REPLACED),$(filter %.v,$^)))

$(AFE_VERILATED)/variants.h: scripts/make/verilator.mk
	@mkdir -p $(@D)
	@printf '%s\n' $(foreach v,$(AFE_VARIANTS),'#include "$v/Vht82v24_$v.h"') \
	    '#define VARIANTS $(foreach v,$(AFE_VARIANTS),VARIANT($v,$(call afe_initialiser,$(AFE_LATENCIES_$v))))' >$@

$(AFE_VERILATED)/shim.o: tb/ht82v24/rtl_shim.cpp tb/ht82v24/rtl.h cmodel/include/ht82v24.h \
    $(AFE_MODELS) $(AFE_VERILATED)/variants.h
$(AFE_OBJECT): $(AFE_MODELS)
