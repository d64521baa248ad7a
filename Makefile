# `make help` lists the targets. Each part of the flow has its own file in scripts/make/.

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:
# The flags are not in .SHELLFLAGS, which the make of macOS ignores.
SHELL := bash -eu -o pipefail

JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
ifeq ($(MAKELEVEL)$(filter clean,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(JOBS)
endif
MAKEFLAGS += --no-builtin-rules --no-print-directory

# These define variables that the other parts use in their rules.
FOUNDATION := $(addprefix scripts/make/,config.mk library.mk analyser.mk harness.mk verilator.mk)
include $(FOUNDATION)
include $(filter-out $(FOUNDATION),$(sort $(wildcard scripts/make/*.mk)))

.PHONY: all clean help
all: $(BUILD)/ht162x ## build the tool, build/ht162x

clean: ## remove build/
	rm -rf $(BUILD)

help: ## list the targets
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / { printf "  %-18s %s\n", $$1, $$2 }' \
	    Makefile scripts/make/*.mk | sort

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
