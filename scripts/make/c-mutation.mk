# Mutation testing of the C of the models and the tools. docs/contributing/verification.md describes
# it.

C_MUTANTS ?= 300
C_MUTATION_TARGET := 95
MUTATOR := $(abspath $(BUILD))/venv/mutator

.PHONY: c-mutation run-c-mutation
c-mutation: ## measure how many faults planted in the C the tests catch (SEED=, ONLY=path, AGAIN=1)
	$(call need,$(C_TEST_PACKAGES))
	@scripts/pypi-venv.sh $(MUTATOR) universalmutator==1.14.1
	@$(MAKE) test-programs
	@[[ ! -d $(BUILD)/c-mutation ]] || find $(BUILD)/c-mutation -name '*.gcda' -delete
	@$(MAKE) BUILD=$(BUILD)/c-mutation/original VERILATED=$(VERILATED) MUTATOR=$(MUTATOR) \
	    CFLAGS=-O1 INSTRUMENT='$(SANITIZERS) --coverage' run-c-mutation

# The campaign calls make to link each test, in its own copies of the build.
relink = make -s VERILATED=$(VERILATED) \
    $(addprefix --old-file=,$(RTL_OBJECT) $(FAULTY)/rtl.o $(AFE_VERILATED)/rtl.o)

run-c-mutation: test-programs simavr-test-programs
	$(Q)MAKEFLAGS= MAKELEVEL= $(MUTATOR)/bin/python -B tb/verify/mutation/c/campaign.py \
	    --seed $(SEED) --count $(C_MUTANTS) --jobs $(JOBS) --target $(C_MUTATION_TARGET) \
	    --only '$(ONLY)' $(if $(AGAIN),--again) $(if $(MUTANT_SECONDS),--seconds $(MUTANT_SECONDS)) \
	    --build $(BUILD) --mutator $(MUTATOR)/bin/mutate --make '$(relink)' \
	    --compiler '$(CC) $(HARNESS_FLAGS) $(SIMAVR_FLAGS)' --build-flags='$(CFLAGS) $(SANITIZERS)' \
	    --sources '$(wildcard cmodel/ht*/*.c) $(TOOL_SOURCES)' --tests '$(C_TESTS:$(BUILD)/%=%)' \
	    --commands 'ht162x ht82v24 ht162x-avr tests/ht162x-faulty'
