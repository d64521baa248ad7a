# The HT82V24's test bench, build/ht82v24. Its harness calls the chip the analog front end, AFE.

TEST_PACKAGES += ht82v24

AFE_VERILATED := $(VERILATED)/ht82v24
AFE_HARNESS := $(BUILD)/libharness-ht82v24.a
AFE_PARTS := $(AFE_HARNESS) $(HARNESS) $(HT82V24_LIBRARY) $(AFE_VERILATED)/rtl.o

# The builds of the RTL, each with its latencies in the order of ht82v24_latencies.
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

$(AFE_VARIANTS:%=$(AFE_VERILATED)/%.a): $(AFE_VERILATED)/%.a: $(AFE_RTL) scripts/make/ht82v24.mk
	$(call say,VERILATE,ht82v24$(comma) $*)
	$(call verilate,$(@D)/$*,--prefix Vht82v24_$* --top-module ht82v24_core \
	    $(call afe_overrides,$(AFE_LATENCIES_$*)) $(filter-out $(AFE_REPLACED) %.mk,$^))
	$(Q)cp $(@D)/$*/Vht82v24_$*__ALL.a $@

$(AFE_VERILATED)/variants.h: scripts/make/ht82v24.mk
	@mkdir -p $(@D)
	@printf '%s\n' $(foreach v,$(AFE_VARIANTS),'#include "$v/Vht82v24_$v.h"') \
	    '#define VARIANTS $(foreach v,$(AFE_VARIANTS),VARIANT($v,$(call afe_initialiser,$(AFE_LATENCIES_$v))))' >$@

$(AFE_VERILATED)/rtl.o: tb/common/runtime.v tb/ht82v24/rtl_shim.cpp tb/ht82v24/rtl.h \
    $(AFE_VARIANTS:%=$(AFE_VERILATED)/%.a) $(AFE_VERILATED)/variants.h cmodel/include/ht82v24.h
	$(call say,VERILATE,the ht82v24 shim)
	$(call verilate,$(@D)/runtime,--exe -j 2 -o $(abspath $@) -LDFLAGS '-r -nostdlib' \
	    -CFLAGS '$(addprefix -I,$(abspath tb cmodel/include cmodel $(@D)))' \
	    $(abspath $(filter %.v %.cpp %.a,$^)))

$(AFE_HARNESS): $(patsubst %.c,$(BUILD)/obj/%.o,$(filter-out %/main.c,$(wildcard tb/ht82v24/*.c)))
	$(call say,AR,$@)
	$(Q)rm -f $@ && $(AR) rcs $@ $^

$(BUILD)/ht82v24: $(BUILD)/obj/tb/ht82v24/main.o $(AFE_PARTS)
	$(call link,-lpng)

$(patsubst tb/%.c,$(BUILD)/%,$(wildcard tb/tests/ht82v24/test_*.c)): $(BUILD)/%: \
    $(BUILD)/obj/tb/%.o $(BUILD)/obj/tb/tests/ht82v24/support.o $(UNIT_MAIN) $(AFE_PARTS)
	$(call link,-lcmocka -lpng)

$(BUILD)/tests/ht82v24/test_lockstep: override LDFLAGS += -Wl,--wrap=afe_rtl_step

# The plain Verilog bench as a Verilator program. Icarus compiles it within the test.
$(AFE_VERILATED)/plain_bench: tb/ht82v24/plain_bench.v $(AFE_RTL)
	$(call say,VERILATE,$<)
	$(call verilate,$@.dir,--main --exe --timing -j 2 --top-module plain_bench \
	    -MAKEFLAGS OPT_FAST=-O0 -MAKEFLAGS OPT_GLOBAL=-O0 -o $(abspath $@) $^)

$(BUILD)/tests/ht82v24/plain_bench: $(AFE_VERILATED)/plain_bench
	@mkdir -p $(@D)
	$(Q)cp $< $@

test-programs: $(BUILD)/ht82v24 $(BUILD)/tests/ht82v24/plain_bench

.PHONY: demo-ht82v24 waves-ht82v24 lint-ht82v24
demo-ht82v24: ## scan a test card through the HT82V24, and save the picture and a waveform
	$(call need,build ht82v24)
	@$(MAKE) $(BUILD)/ht82v24
	$(BUILD)/ht82v24 scan --png $(BUILD)/ht82v24.png --wave $(BUILD)/ht82v24.fst
	@echo 'To see the waveform: make waves-ht82v24'

waves-ht82v24: $(if $(WAVE),,demo-ht82v24) ## open GTKWave on the HT82V24 demo, or on WAVE=file
	gtkwave --rcvar 'hier_max_level 2' \
	    $(if $(WAVE),--script tb/views/zoom-to-fit.tcl '$(WAVE)',$(BUILD)/ht82v24.fst) \
	    tb/views/ht82v24.gtkw

run-lint: lint-ht82v24
lint-ht82v24:
	$(call say,LINT,ht82v24)
	$(Q)$(foreach v,default shortest longest,$(VERILATOR_LINT) -Wall $(ALLOW_INITIAL_VALUES) --top-module ht82v24 \
	    --default-language 1364-2005 $(call afe_overrides,$(AFE_LATENCIES_$v)) $(AFE_RTL);)
	$(Q)$(VERILATOR_LINT) --timing --top-module plain_bench $(AFE_RTL) tb/ht82v24/plain_bench.v
	$(Q)iverilog -g2005 -Wall -Wno-timescale -t null tb/ht82v24/plain_bench.v $(AFE_RTL) 2>&1 | \
	    { ! grep .; }
