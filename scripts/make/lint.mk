# Linters. Each file has a stamp, so only what changed is read again.

find_sources = $(sort $(shell find $1 -type f \( -false $(foreach name,$2,-o -name '$(name)') \)))
C_FILES := $(call find_sources,cmodel tb,*.c *.h *.cpp)
SHELL_FILES := $(wildcard .ci/run) $(call find_sources,scripts tb,*.sh *.bash *.bats)

# A part whose files need more flags sets LINT_FLAGS on their stamps.
LINT_FLAGS = $(HARNESS_FLAGS)

$(BUILD)/lint/%.c.ok: %.c .clang-tidy $(filter %.h,$(C_FILES))
	$(call say,TIDY,$<)
	$(Q)$(CC) $(LINT_FLAGS) $(WARNINGS) -Werror -O2 -S $< -o /dev/null
	$(Q)clang-tidy --quiet $< -- $(LINT_FLAGS) $(WARNINGS) 2> >(grep -v 'warnings\? generated' >&2)
	@mkdir -p $(@D) && touch $@

# Other parts add their own checks to run-lint.
.PHONY: lint run-lint lint-c lint-format lint-shell format
lint: ## Verilator -Wall, clang-format, clang-tidy, compiler warnings, shellcheck
	$(call need,$(TEST_PACKAGES) lint)
	@$(MAKE) run-lint

run-lint: lint-c lint-format lint-shell

lint-c: $(patsubst %,$(BUILD)/lint/%.ok,$(filter %.c,$(C_FILES)))

lint-format:
	$(call say,FORMAT,C and C++)
	$(Q)clang-format --dry-run -Werror $(C_FILES)

lint-shell:
	$(call say,SHELL,scripts and tests)
	$(Q)shellcheck --external-sources $(SHELL_FILES)

format: ## format the sources in place
	clang-format -i $(C_FILES)
