# `make help` lists the targets. Each job has its own file in scripts/make/.

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:
.SECONDEXPANSION:
# The flags are not in .SHELLFLAGS, which the make of macOS ignores.
SHELL := bash -eu -o pipefail

JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
ifeq ($(MAKELEVEL)$(filter clean,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(JOBS)
endif
MAKEFLAGS += --no-builtin-rules --no-print-directory

# `make help` shows each target that has a ## comment, among the checks unless it is in one of these
# lists.
EVERYDAY_TARGETS := demo analyser web all waves test install install-analyser uninstall clean help
FIRMWARE_TARGETS := example sketch simavr listener install-lib
FPGA_TARGETS := bitstream flash bitstreams synth synth-families
HT82V24_TARGETS := demo-ht82v24 waves-ht82v24
UPKEEP_TARGETS := format panels diagrams record-layout dist packages

# A part's rules may use the variables of the parts before it.
PARTS := $(patsubst %,scripts/make/%.mk,config library analyser verilator harness fpga simavr install \
    test arduino esphome lint verify mutation bench portable web packages check)
include $(PARTS)

.PHONY: all clean help FORCE
all: $(BUILD)/ht162x ## build the tool, build/ht162x, and the libraries

clean: ## remove build/
	rm -rf $(BUILD)

DESCRIBED = $(sort $(shell sed -n 's/^\([a-z0-9-]*\):.*$(hash)$(hash) .*/\1/p' Makefile $(PARTS)))
SCORE_TARGETS = $(filter bench% %-score %mutation,$(DESCRIBED))
CHECK_TARGETS = $(filter-out $(foreach group,EVERYDAY FIRMWARE FPGA HT82V24 UPKEEP SCORE,\
    $($(group)_TARGETS)),$(DESCRIBED))
help_group = @printf '$1\n'; for target in $2; do \
    awk -F ':.*$(hash)$(hash) ' -v name=$$target '$$1 == name { printf "  %-18s %s\n", $$1, $$2 }' Makefile $(PARTS); done

help: ## list the targets
	$(call help_group,Every day,$(EVERYDAY_TARGETS))
	$(call help_group,\nFor firmware,$(FIRMWARE_TARGETS))
	$(call help_group,\nFor an FPGA,$(FPGA_TARGETS))
	$(call help_group,\nFor the HT82V24,$(HT82V24_TARGETS))
	$(call help_group,\nFor contributors: upkeep,$(UPKEEP_TARGETS))
	$(call help_group,\nFor contributors: checks,$(CHECK_TARGETS))
	$(call help_group,\nFor contributors: speeds and scores,$(SCORE_TARGETS))

FORCE:

-include $(shell find $(BUILD)/obj $(BUILD)/lint -name '*.d' 2>/dev/null)
