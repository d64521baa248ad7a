# The files of a release, and their tests. docs/contributing/packages.md describes both.

PACKAGES := $(BUILD)/packages

PROGRAMS := windows-x86_64.exe linux-x86_64 linux-aarch64 macos-aarch64 macos-x86_64
TARGET_windows-x86_64.exe := x86_64-windows-gnu
TARGET_linux-x86_64 := x86_64-linux-musl
TARGET_linux-aarch64 := aarch64-linux-musl
TARGET_macos-aarch64 := aarch64-macos.11.0
TARGET_macos-x86_64 := x86_64-macos.11.0

# Any part may add files to these. Each is copied under its own name.
PACKAGE_FILES += $(PROGRAMS:%=$(PORTABLE)/ht162x-%) $(PAGE) $(LICENCES) $(TARBALL)

# Windows gives a program only 1 MiB of stack unless it asks for what the other systems give.
WINDOWS_SETTINGS := CLI_SYSTEM=windows LDFLAGS='cmodel/cli/windows/ht162x.manifest -Wl,--stack,8388608'

$(PROGRAMS:%=$(PORTABLE)/ht162x-%): $(PORTABLE)/ht162x-%: $(PORTABLE)/$$(TARGET_$$*)/libthird-party.a FORCE
	+@$(call make_for,$(TARGET_$*)) $(if $(filter %.exe,$@),$(WINDOWS_SETTINGS)) -s $(<D)/analyser/ht162x
	$(Q)cp $(<D)/analyser/ht162x $@

$(TARBALL): dist ;

.PHONY: packages check-packages
packages: $$(PACKAGE_FILES) ## build the page and the programs for Windows, Linux and macOS, in build/packages/
	$(call say,PACKAGE,$(PACKAGES))
	$(Q)rm -rf $(PACKAGES) && mkdir $(PACKAGES) && cp $^ $(PACKAGES)
	$(Q)cd $(PACKAGES) && sha256sum $(sort $(^F)) >SHA256SUMS

# The tests of the commands that the packaged programs have.
PACKAGED_TESTS := $(filter-out %/checkers.bats,$(wildcard $(patsubst %,tb/tests/%/*.bats,capture glass learn monitor))) \
    tb/tests/arduino/panel.bats tb/tests/run/decode_report.bats tb/tests/run/outputs.bats
TESTED_PROGRAMS := $(filter-out macos-%,$(PROGRAMS))

check-packages: packages ## run the commands' tests on the packaged programs, with Wine and QEMU
	$(call need,$(TEST_PACKAGES) check-packages)
	@$(MAKE) $(BUILD)/ht162x $(BUILD)/panel_maps.h $(BUILD)/bench/make_capture $(BUILD)/bench/learn_capture
	@for program in $(TESTED_PROGRAMS); do \
	    echo "Testing ht162x-$$program"; \
	    PACKAGED=$(abspath $(PACKAGES))/ht162x-$$program BUILD=$(abspath $(BUILD)) TEST_TIMEOUT=600 \
	        tb/tests/packages/run-tests.sh -j$(JOBS) $(PACKAGED_TESTS); \
	done
