# The page: the analyser as WebAssembly, with its TypeScript, in one HTML file.

WEB := $(BUILD)/web
PAGE := $(BUILD)/ht162x.html
WEB_SCRIPTS := $(wildcard cmodel/web/src/*.ts cmodel/web/src/*/*.ts)

$(WEB)/analyser.wasm: $(wildcard cmodel/web/wasm/*.[ch]) cmodel/arduino/src/htlcd_patterns.c \
    $(call portable_libraries,wasm32-wasi)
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

WEB_TESTS := $(BUILD)/venv/web-tests
WEB_PYTHON = BUILD=$(abspath $(BUILD)) PYTHONDONTWRITEBYTECODE=1 PYTHONPATH=tb/tests/web timeout 900 $(WEB_TESTS)/bin/python

.PHONY: web-tools check-web bench-web
web-tools:
	$(call need,analyser web-check)
	@scripts/pypi-venv.sh $(WEB_TESTS) selenium==4.51.0 pytest==9.2.0
	@$(MAKE) -s $(PAGE) $(BUILD)/analyser/ht162x

check-web: web-tools ## test the page in headless Chromium, also on the real recordings in DIR=folder
	$(Q)REAL='$(DIR)' $(WEB_PYTHON) -m pytest --quiet -p no:cacheprovider $(if $(ONLY),-k '$(ONLY)') tb/tests/web

bench-web: web-tools ## measure the page against the command line, on a 200 MB CSV and on a .sr
	$(call need,build)
	@$(MAKE) -s $(BENCH)/600s.sr
	$(Q)$(WEB_PYTHON) tb/perf/page_speed.py $(BUILD)/analyser/ht162x $(PAGE) $(BENCH)/600s.sr
