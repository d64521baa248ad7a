# The Python package in cmodel/python, and the linters for all Python in the repository.

# `make check-python PYTHON=python3.13` tries another interpreter.
PYTHON := python3
PYTHON_LINTERS := $(BUILD)/venv/python-linters
PYTHON_FILES := $(call find_sources,cmodel scripts tb,*.py *.pyi)
RUFF := RUFF_NO_CACHE=true $(PYTHON_LINTERS)/bin/ruff --quiet

.PHONY: python-linters lint-python format-python check-python
python-linters:
	@scripts/pypi-venv.sh $(PYTHON_LINTERS) ruff==0.17.8 mypy==2.5.0 types-cffi==2.1.0.20261217 \
	    types-setuptools==84.2.0.20261204

run-lint: lint-python
lint-python: python-linters
	$(call say,PYTHON,ruff and mypy)
	$(Q)$(RUFF) check $(PYTHON_FILES)
	$(Q)$(RUFF) format --diff $(PYTHON_FILES)
	$(Q)$(PYTHON_LINTERS)/bin/mypy --strict --no-error-summary --cache-dir $(BUILD)/mypy \
	    cmodel/setup.py cmodel/python/build_native.py cmodel/python/ht162x tb/verify/mutation/c

format: format-python
format-python: python-linters
	$(Q)$(RUFF) format $(PYTHON_FILES)

# The tests run against the installed wheel, which is built from the sdist.
check-python: venv = $(BUILD)/venv/$(shell $(PYTHON) -c 'import sys; print(sys.implementation.cache_tag)')
check-python: dist = $(venv)/dist
check-python: ## build, install and test the Python package, with luma.lcd and cocotb
	$(call need,build python)
	@$(MAKE) $(BUILD)/panels-to-c
	$(Q)[[ -x $(venv)/bin/pip ]] || $(PYTHON) -m venv $(venv)
	@scripts/pypi-venv.sh $(venv) build==1.6.1 cffi==2.1.1 pytest==9.2.0 luma.lcd==2.13.0 \
	    luma.core==2.6.0 cocotb==1.9.2
	$(call say,WHEEL,$(dist))
	$(Q)rm -rf $(dist) && $(venv)/bin/python -m build --quiet --outdir $(dist) cmodel
	$(Q)$(venv)/bin/pip install --quiet --disable-pip-version-check --no-deps --force-reinstall $(dist)/*.whl
	$(Q)BUILD=$(abspath $(BUILD)) DIST=$(abspath $(dist)) PYTHONDONTWRITEBYTECODE=1 \
	    $(venv)/bin/pytest --quiet -p no:cacheprovider $(if $(ONLY),-k '$(ONLY)') \
	    tb/tests/python cmodel/python/examples
