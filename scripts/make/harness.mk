# The programs that run the RTL, build/ht162x and build/ht82v24, and their demos.

HARNESS := $(BUILD)/libharness.a $(CLI) $(ANALYSER)
HARNESS_SOURCES := $(filter-out %/main.c,$(wildcard tb/common/*.c tb/ht162x/*/*.c))

HARNESS_FLAGS = -Itb $(ANALYSER_FLAGS) -D_GNU_SOURCE

$(BUILD)/obj/tb/%.o: tb/%.c
	$(call say,CC,$<)
	@mkdir -p $(@D)
	$(Q)$(CC) $(HARNESS_FLAGS) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) $(INSTRUMENT) -MMD -MP -c $< -o $@

$(BUILD)/libharness.a: $(call objects,$(HARNESS_SOURCES))
$(BUILD)/libharness-ht82v24.a: $(call objects,tb/ht82v24/*.c)
$(BUILD)/libharness.a $(BUILD)/libharness-ht82v24.a:
	$(archive)

# A recipe that links the objects and archives among the prerequisites; $1 adds libraries.
define link
$(call say,LINK,$@)
@mkdir -p $(@D)
$(Q)$(if $(filter %/rtl.o,$^),$(CXX) -pthread,$(CC)) $(LDFLAGS) $(INSTRUMENT) \
    $(filter %.o,$^) $(filter %.a,$^) $(ANALYSER_LIBS) $1 -o $@
endef

# The main of every cmocka program, and the sandbox that any of them may use.
UNIT_MAIN := $(BUILD)/obj/tb/tests/unit.o $(BUILD)/obj/tb/tests/common/sandbox.o

TOOL_PARTS := $(BUILD)/obj/tb/ht162x/cli/main.o $(HARNESS) $(LIBRARY)
AFE_PARTS := $(BUILD)/libharness-ht82v24.a $(HARNESS) $(HT82V24_LIBRARY)

$(BUILD)/ht162x: $(RTL_OBJECT) $(TOOL_PARTS)
	$(call link)

$(BUILD)/ht82v24: $(BUILD)/obj/tb/ht82v24/main.o $(AFE_OBJECT) $(AFE_PARTS)
	$(call link,-lpng)

FILE ?= tb/scenarios/demo.ht

.PHONY: demo waves demo-ht82v24 waves-ht82v24
demo: ## install what is missing, build, and run an example in lock-step
	$(call need,build)
	@$(MAKE) $(BUILD)/ht162x
	$(BUILD)/ht162x run tb/scenarios/demo.ht --svg $(BUILD)/demo.svg

waves: ## open GTKWave on the demo, on FILE=script-or-capture [CHIP=, PIXEL=SEG,COM], or on WAVE=
	$(call need,build)
ifndef WAVE
	@$(MAKE) $(BUILD)/ht162x
	@# A failed check is a reason to look, so only bad input stops here.
	$(BUILD)/ht162x run '$(FILE)' $(if $(CHIP),--chip $(CHIP)) --wave $(BUILD)/waves.fst \
	    --wave-pixel $(or $(PIXEL),0$(comma)1) || [ $$? = 1 ]
endif
	gtkwave --rcvar 'hier_max_level 2' --script tb/views/zoom-to-fit.tcl \
	    '$(or $(WAVE),$(BUILD)/waves.fst)' tb/views/ht162x.gtkw

demo-ht82v24: ## scan a test card through the HT82V24, and save the picture and a waveform
	$(call need,build ht82v24)
	@$(MAKE) $(BUILD)/ht82v24
	$(BUILD)/ht82v24 scan --png $(BUILD)/ht82v24.png --wave $(BUILD)/ht82v24.fst
	@echo 'To see the waveform: make waves-ht82v24'

waves-ht82v24: $(if $(WAVE),,demo-ht82v24) ## open GTKWave on the HT82V24 demo, or on WAVE=file
	gtkwave --rcvar 'hier_max_level 2' \
	    $(if $(WAVE),--script tb/views/zoom-to-fit.tcl '$(WAVE)',$(BUILD)/ht82v24.fst) \
	    tb/views/ht82v24.gtkw
