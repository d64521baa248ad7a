# What the tests in tb/tests/released need. docs/contributing/compatibility.md describes them.

STAGED := $(BUILD)/tests/staged

# What the install shares with the other test programs is built first, so that it is built once.
$(STAGED): $(BUILD)/ht162x $(STATIC_LIBRARIES) $(SHARED_LIBRARIES) FORCE
	$(Q)rm -rf $@ && $(MAKE) install DESTDIR=$(abspath $@) PREFIX=/usr >/dev/null

test-programs: $(STAGED)

.PHONY: record-layout
record-layout: ## record the libraries' structs, after adding one or raising a SOVERSION
	$(Q)tb/tests/released/layout.sh record
