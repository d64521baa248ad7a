# The page: the analyser as WebAssembly, with its TypeScript, in one HTML file.

WEB := $(BUILD)/web
PAGE := $(BUILD)/ht162x.html
WEB_SCRIPTS := $(wildcard cmodel/web/src/*.ts cmodel/web/src/*/*.ts)

$(WEB)/analyser.wasm: $(wildcard cmodel/web/wasm/*.[ch]) $(call portable_libraries,wasm32-wasi)
	$(call say,LINK,$@)
	@mkdir -p $(@D)
	$(Q)$(call portable_cc,wasm32-wasi) $(call portable_flags,wasm32-wasi) $(WARNINGS) -Werror \
	    -mexec-model=reactor -Wl,-z,stack-size=1048576 $(filter-out %.h,$^) -o $@

$(WEB)/%.js: cmodel/web/src/%.ts $(WEB_SCRIPTS)
	$(call need,web)
	$(call say,BUNDLE,$@)
	$(Q)esbuild --bundle --target=es2021 --log-level=warning $< --outfile=$@

$(WEB)/voltmeter.csv $(WEB)/scale.csv: scripts/made-up-meter.awk
	@mkdir -p $(@D)
	$(Q)awk -v device=$(basename $(@F)) -f $< >$@

$(PAGE): scripts/make-page.sh cmodel/web/page.html cmodel/web/page.css \
    $(addprefix $(WEB)/,main.js worker.js analyser.wasm voltmeter.csv scale.csv) \
    tb/scenarios/blank-display.vcd $(LICENCES)
	$(call say,PAGE,$@)
	$(Q)$^ >$@

.PHONY: web
web: $(PAGE) ## build build/ht162x.html, the analyser as one page for a browser
