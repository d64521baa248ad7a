# A first look, in the terminal and in GTKWave.

FILE ?= tb/scenarios/demo.ht

.PHONY: demo waves
demo: ## install what is missing, build, and run an example in lock-step
	$(call need,build)
	@$(MAKE) all
	$(BUILD)/ht162x run tb/scenarios/demo.ht --svg $(BUILD)/demo.svg

waves: ## open GTKWave on the demo, on FILE=script-or-capture [CHIP=, PIXEL=SEG,COM], or on WAVE=
	$(call need,build)
ifndef WAVE
	@$(MAKE) all
	@# A failed check is a reason to look, so only bad input stops here.
	$(BUILD)/ht162x run '$(FILE)' $(if $(CHIP),--chip $(CHIP)) --wave $(BUILD)/waves.fst \
	    --wave-pixel $(or $(PIXEL),0$(comma)1) || [ $$? = 1 ]
endif
	gtkwave --rcvar 'hier_max_level 2' --script tb/views/zoom-to-fit.tcl \
	    '$(or $(WAVE),$(BUILD)/waves.fst)' tb/views/ht162x.gtkw
