# Unbounded proofs of the properties in tb/verify/formal.

PROOF_TABLE := tb/verify/formal/chips.txt
PROVABLE_CHIPS := $(filter-out $(CHIPS_WITHOUT_MODULE),\
    $(filter $(CHIPS),$(shell sed 's/ .*//' $(PROOF_TABLE))))
PROVED_CHIPS := $(PROVABLE_CHIPS)
# scripts/prove.sh explains the suffixes.
PROVED_DESIGNS := $(foreach chip,$(PROVED_CHIPS),$(chip) $(chip)_bram)
PROOFS := $(PROVED_DESIGNS:%=$(BUILD)/formal/%.txt)
PROOFS_AT_OTHER_RATES := $(PROVED_DESIGNS:%=$(BUILD)/formal/%_rates.txt)
REFUTATIONS := $(BUILD)/formal/planted-faults.tap
PROOF_SOURCES := scripts/prove.sh $(wildcard $(addprefix tb/verify/formal/*.,v vh txt sh)) $(RTL)

$(BUILD)/formal/%.txt: $(PROOF_SOURCES)
	$(call say,PROVE,$*)
	@mkdir -p $(@D)
	$(Q)YOSYS=$(YOSYS) $< $* $(basename $@) $(RTL) >$@

$(REFUTATIONS): tb/verify/formal/planted_faults.bats $(PROOF_SOURCES)
	$(call say,REFUTE,planted faults)
	@mkdir -p $(@D)
	$(Q)BUILD=$(BUILD) YOSYS=$(YOSYS) bats --tap $< >$@ || { cat $@; exit 1; }

.PHONY: formal formal-all run-formal run-formal-all
formal: ## prove the properties of every chip in both forms, and check that none is vacuous
	$(call need,synth test)
	@$(MAKE) run-formal

formal-all: ## the same, and again with CLK_HZ and RC_HZ away from their defaults
	$(call need,synth test)
	@$(MAKE) run-formal-all

# The faults come first because they take longest.
run-formal: $(REFUTATIONS) $(PROOFS)
	@sed -n '/every property/d; s/^ok [0-9]*/refuted a planted fault:/p' $<
	@tail -qn 1 $(PROOFS) /dev/null
	@$(foreach chip,$(filter-out $(PROVABLE_CHIPS),$(CHIPS)),\
	    echo 'NOT PROVED: $(chip) needs a module of its own and a row in $(PROOF_TABLE)';)

run-formal-all: run-formal $(PROOFS_AT_OTHER_RATES)
	@tail -qn 1 $(PROOFS_AT_OTHER_RATES) /dev/null
