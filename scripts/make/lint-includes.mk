# Includes within tb/ run one way. The table is in the script.

.PHONY: lint-includes
run-lint: lint-includes
lint-includes:
	$(call say,LINT,includes)
	$(Q)scripts/check-includes.sh .
