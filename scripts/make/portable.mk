# The analyser for other systems. Zig's C compiler carries their headers and C runtimes.
# A TARGET is one of Zig's, such as wasm32-wasi, and has a build folder of its own.

PORTABLE := $(BUILD)/portable
THIRD_PARTY := $(PORTABLE)/source
ZIG_VENV := $(BUILD)/venv/zig

$(THIRD_PARTY)/fetched: scripts/fetch-sources.sh
	$(call need,portable)
	@scripts/pypi-venv.sh $(ZIG_VENV) ziglang==0.15.2
	$(call say,FETCH,$(@D))
	$(Q)$< $(@D) zlib libzip libdeflate cjson
	@touch $@

$(PORTABLE)/%/libthird-party.a: scripts/build-third-party.sh $(THIRD_PARTY)/fetched
	$(call say,BUILD,$@)
	$(Q)$< $(ZIG_VENV) $* $(THIRD_PARTY) $(@D)

# Each of these takes a TARGET.
portable_cc = $(PORTABLE)/$1/cc
# MinGW's own printf would write to a console a byte at a time.
portable_flags = -std=c11 -Icmodel/include -Icmodel -isystem $(PORTABLE)/$1/include \
    $(if $(findstring windows,$1),-DCJSON_HIDE_SYMBOLS -D_FILE_OFFSET_BITS=64 -D__USE_MINGW_ANSI_STDIO=0)
portable_libraries = $(addprefix $(PORTABLE)/$1/,libanalyser.a libht162x.a libthird-party.a)
# The usual rules, with the target's compiler and none of this machine's flags.
make_for = $(MAKE) BUILD=$(PORTABLE)/$1 CC=$(portable_cc) AR=$(PORTABLE)/$1/ar CPPFLAGS= LDFLAGS= INSTRUMENT= \
    CFLAGS='-Werror $(if $(filter wasm%,$1),-fno-PIC)' ANALYSER_FLAGS='$(portable_flags)' \
    ANALYSER_LIBS=$(PORTABLE)/$1/libthird-party.a

$(PORTABLE)/%/libanalyser.a $(PORTABLE)/%/libht162x.a: $(PORTABLE)/%/libthird-party.a FORCE
	+@$(call make_for,$*) -s $(@D)/libanalyser.a $(@D)/libht162x.a

LICENCES := $(PORTABLE)/LICENCES.txt
$(LICENCES): scripts/list-licences.sh LICENSE $(THIRD_PARTY)/fetched
	$(Q)$< $(ZIG_VENV) $(THIRD_PARTY) >$@
