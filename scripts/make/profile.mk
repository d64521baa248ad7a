# GCC makes the default chip a fifth faster once it has seen it run, so that one is compiled twice.
# Builds with flags or RTL of their own go without.

TRAINED := ht1621_12000000
PROFILE := $(abspath $(VERILATED))/profile
HAS_GCC := $(findstring Free Software Foundation,$(shell c++ --version 2>&1 || true))

ifeq ($(VERILATOR_FLAGS)$(origin RTL)$(if $(HAS_GCC),,no),file)
# GCC names a profile after the object's path, so both builds are in the same folder.
$(PROFILE)/done: tb/lockstep/trainer.cpp $(RTL)
	$(call say,PROFILE,$(TRAINED))
	$(Q)rm -rf $(@D)
	$(call verilate_variant,$(TRAINED),--exe $(abspath $<) -j 2 -MAKEFLAGS OPT_GLOBAL=-O0 \
	    -CFLAGS -fprofile-generate=$(@D) -LDFLAGS -fprofile-generate)
	$(Q)timeout 60 $(VERILATED)/$(TRAINED)/V$(TRAINED) && touch $@

$(VERILATED)/$(TRAINED).a: $(PROFILE)/done
$(VERILATED)/$(TRAINED).a: private PROFILE_FLAGS := -CFLAGS -fprofile-use=$(PROFILE)
endif
