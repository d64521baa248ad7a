# The ESPHome component's tests. Its version is the last that runs on Debian 12's Python.

ESPHOME_VENV := $(BUILD)/venv/esphome
ESPHOME_TESTS := tb/tests/esphome

# $(call esphome_node,NAME,OPTIONS) builds that configuration for the host, with warnings as errors.
esphome_node = $(Q)INSTRUMENT='$(INSTRUMENT)' $(ESPHOME_TESTS)/build-node.sh $(ESPHOME_VENV)/bin/esphome \
    $(ESPHOME_TESTS)/$1.yaml $(BUILD)/esphome/$1 $2
# A node's API listens on every address, so the tests get a network of their own.
ESPHOME_PYTEST = BUILD=$(abspath $(BUILD)) unshare --map-root-user --net sh -c 'ip link set lo up && exec "$$@"' - \
    timeout 600 $(ESPHOME_VENV)/bin/pytest --quiet --tb=short -p no:cacheprovider $(if $(ONLY),-k '$(ONLY)')

.PHONY: esphome-tools check-esphome check-esphome-real
# Only the few modules that are used get compiled, and never beside the sources.
check-esphome check-esphome-real: export PYTHONPYCACHEPREFIX = $(abspath $(BUILD))/esphome/pycache
esphome-tools:
	$(call need,analyser esphome)
	@PIP_COMPILE=false scripts/pypi-venv.sh $(ESPHOME_VENV) esphome==2026.6.5 pytest==9.2.0
	@$(MAKE) $(BUILD)/analyser/ht162x

check-esphome: esphome-tools ## check the ESPHome component's options, and run it in ESPHome's host build
	$(call esphome_node,made-up)
	$(Q)$(ESPHOME_PYTEST) $(ESPHOME_TESTS) --ignore $(ESPHOME_TESTS)/test_real.py

check-esphome-real: esphome-tools ## play the real recording in DIR= to the ESPHome component
	$(need_dir)
	@$(MAKE) arduino-test-programs
	$(call esphome_node,real,-s dir '$(abspath $(DIR))')
	$(Q)DIR='$(abspath $(DIR))' $(ESPHOME_PYTEST) $(ESPHOME_TESTS)/test_real.py
