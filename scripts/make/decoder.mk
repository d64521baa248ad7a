# The protocol decoder for PulseView and sigrok-cli. docs/analyser/captures.md describes it.

# The page's examples need sigrok-cli, so their fences have a name that `make test` passes over.
$(BUILD)/pulseview.md: docs/analyser/captures.md
	@mkdir -p $(@D)
	$(Q)sed 's/^```shell-session/```console/' $< >$@

.PHONY: check-decoder
check-decoder: ## check the sigrok decoder against decode, also on the captures in DIR='folder...'
	$(call need,build sigrok)
	@$(MAKE) -s $(BUILD)/ht162x $(LIST_LEVELS) $(BUILD)/pulseview.md
	@SIGROKDECODE_DIR=tb/sigrok PYTHONDONTWRITEBYTECODE=1 \
	    python3 tb/tests/sigrok/check_decoder.py $(BUILD)/ht162x $(LIST_LEVELS) tb $(DIR)
	@BUILD=$(abspath $(BUILD)) tb/tests/docs/run-page.sh $(BUILD)/pulseview.md

# mypy runs apart here, because the decoder and the Python package have the same name.
.PHONY: lint-decoder
lint-python: lint-decoder
lint-decoder: python-linters
	$(call say,MYPY,tb/sigrok)
	$(Q)MYPYPATH=tb/tests/sigrok/stubs $(PYTHON_LINTERS)/bin/mypy --strict --no-error-summary \
	    --cache-dir $(BUILD)/mypy-decoder tb/sigrok/ht162x $(wildcard tb/tests/sigrok/*.py)
