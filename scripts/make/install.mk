# Installing, and the source tarball. docs/install.md lists what goes where.

PREFIX ?= /usr/local
BINDIR = $(PREFIX)/bin
LIBDIR = $(PREFIX)/lib
INCLUDEDIR = $(PREFIX)/include
DATADIR = $(PREFIX)/share
DECODERDIR = $(DATADIR)/libsigrokdecode/decoders
INSTALL ?= install

VERSION := $(shell sed -n 's/.*define HT162X_VERSION "\(.*\)"/\1/p' cmodel/include/ht162x.h)
# Callers own the structs, so these must rise whenever one changes, even in a private member.
SOVERSION_ht162x := 1
SOVERSION_ht82v24 := 0
SOVERSION_ht162x_analyser := 0

MODEL_LIBRARIES := ht162x ht82v24
LIBRARIES := $(MODEL_LIBRARIES) ht162x_analyser
DESCRIPTION_ht162x := Model of the Holtek HT162x segment LCD controllers
DESCRIPTION_ht82v24 := Model of the Holtek HT82V24 CCD front end
DESCRIPTION_ht162x_analyser := Decoder for captures of the bus of the Holtek HT162x

# $(call shared_name,LIBRARY,.VERSION) and $(call shared_flags,LIBRARY), for the compiler's target.
ifneq ($(FOR_MACOS),)
shared_name = lib$1$2.dylib
shared_flags = -dynamiclib -install_name '$(LIBDIR)/$(call soname,$1)'
# The library holds its own path, which may have changed.
RELINK := FORCE
else
shared_name = lib$1.so$2
shared_flags = -shared -Wl,-soname,$(call soname,$1) -Wl,--no-undefined
endif
soname = $(call shared_name,$1,.$(SOVERSION_$1))

# The installed libraries are position independent, and hide what the headers do not declare.
LIB := $(BUILD)/lib
pic_objects = $(patsubst %.c,$(BUILD)/obj/pic/%.o,$(wildcard cmodel/$1/*.c))
static_libraries = $(1:%=$(LIB)/lib%.a)
shared_libraries = $(foreach name,$1,$(LIB)/$(call shared_name,$(name),.$(VERSION)))
STATIC_LIBRARIES := $(call static_libraries,$(LIBRARIES))
SHARED_LIBRARIES := $(call shared_libraries,$(LIBRARIES))

$(BUILD)/obj/pic/%.o: %.c
	$(call say,CC,$< (PIC))
	@mkdir -p $(@D)
	$(Q)$(CC) $(LIBRARY_FLAGS) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -fPIC -fvisibility=hidden \
	    -MMD -MP -c $< -o $@

# The analyser's own names have no prefix. In one object they can be local, as macOS makes them itself.
$(LIB)/ht162x_analyser.o: $(call objects,$(ANALYSER_SOURCES))
	@mkdir -p $(@D)
	$(Q)$(CC) -r -nostdlib $^ -o $@
	$(Q)$(if $(FOR_MACOS),,$(or $(OBJCOPY),objcopy) --localize-hidden $@)

$(LIB)/libht162x_analyser.a $(call shared_libraries,ht162x_analyser): $(LIB)/ht162x_analyser.o
$(call shared_libraries,ht162x_analyser): $(call shared_libraries,ht162x)
$(call shared_libraries,ht162x_analyser): private NEEDED = $(call shared_libraries,ht162x) $(ANALYSER_LIBS) $(INSTRUMENT)

$(STATIC_LIBRARIES): $(LIB)/lib%.a: $$(call pic_objects,$$*)
	$(archive)

$(SHARED_LIBRARIES): $(LIB)/$(call shared_name,%,.$(VERSION)): $$(call pic_objects,$$*) $(RELINK)
	$(call say,LINK,$@)
	@mkdir -p $(@D)
	$(Q)$(CC) $(CFLAGS) $(LDFLAGS) $(call shared_flags,$*) $(filter %.o,$^) $(NEEDED) -o $@

$(BUILD)/%.1: $(BUILD)/% docs/man/%.1.in scripts/make-man-page.sh
	$(call say,MAN,$@)
	$(Q)scripts/make-man-page.sh $< docs/man/$*.1.in >$@

# So that `sudo make install` has nothing left to compile.
all: $(STATIC_LIBRARIES) $(SHARED_LIBRARIES)

# Each list of files serves both ways: $1 is `put` or `take`, which get a mode, a folder and files.
put = $(Q)umask 022 && mkdir -p '$(DESTDIR)$2' && $(INSTALL) -m $1 $3 '$(DESTDIR)$2'
take = $(Q)rm -f $(foreach file,$(notdir $3),'$(DESTDIR)$2/$(file)')

# $2 names the libraries.
define library_files
$(call $1,644,$(INCLUDEDIR),$(2:%=cmodel/include/%.h))
$(call $1,644,$(LIBDIR),$(call static_libraries,$2) $(call shared_libraries,$2))
$(call $1,644,$(LIBDIR)/pkgconfig,$(2:%=$(LIB)/%.pc))
$(if $(filter put,$1),$(Q)cd '$(DESTDIR)$(LIBDIR)'; $(foreach name,$2,\
    ln -sf $(call shared_name,$(name),.$(VERSION)) $(call soname,$(name)); \
    ln -sf $(call soname,$(name)) $(call shared_name,$(name));),\
    $(call take,,$(LIBDIR),$(foreach name,$2,$(call shared_name,$(name)) $(call soname,$(name)))))
$(refresh_loader)
endef

define model_files
$(call library_files,$1,$(MODEL_LIBRARIES))
$(call $1,644,$(INCLUDEDIR)/ht162x,$(wildcard cmodel/include/ht162x/*.h))
$(call $1,644,$(DATADIR)/ht162x,LICENSE)
$(call $1,644,$(DATADIR)/ht162x/rtl/ht162x,$(RTL))
$(call $1,644,$(DATADIR)/ht162x/rtl/ht82v24,$(wildcard rtl/ht82v24/*.v))
$(call $1,644,$(DATADIR)/ht162x/examples,$(wildcard cmodel/examples/*.[ch]))
endef

# $2 is the tools.
define analyser_files
$(call library_files,$1,ht162x_analyser)
$(call $1,755,$(BINDIR),$2)
$(call $1,644,$(DATADIR)/ht162x/examples/analyser,cmodel/examples/analyser/readings.c)
$(call $1,644,$(DATADIR)/ht162x/panels,$(wildcard cmodel/panels/*.ini))
endef

define tool_files
$(call analyser_files,$1,$2)
$(call $1,644,$(DATADIR)/man/man1,$(addsuffix .1,$2))
$(call $1,644,$(DATADIR)/ht162x/bench,$(CHIP_PART) tb/icarus/ht162x_host.v tb/icarus/example_tb.v)
$(call $1,644,$(DATADIR)/ht162x/views,$(wildcard tb/views/*.*))
$(call $1,644,$(DATADIR)/ht162x/scenarios,$(wildcard tb/scenarios/*.ht))
$(call $1,644,$(DATADIR)/ht162x/simavr,tb/simavr/ht162x_part.c tb/simavr/ht162x_part.h)
$(call $1,644,$(DECODERDIR)/ht162x,$(wildcard tb/sigrok/ht162x/*.py))
$(call $1,644,$(DATADIR)/ht162x/probe,$(wildcard cmodel/arduino/examples/probe/*))
$(call $1,644,$(DATADIR)/ht162x/examples/Countdown,tb/simavr/examples/Countdown/Countdown.ino)
$(call $1,644,$(DATADIR)/ht162x/examples/SixDigits,$(wildcard tb/simavr/examples/SixDigits/*))
endef

# Written every time, as the folders may have changed. pkg-config wants blanks escaped.
pc_path = $(subst $() ,\ ,$(subst $(PREFIX)/,$${prefix}/,$1))
PC_LINES = 'rtldir=$(call pc_path,$(DATADIR)/ht162x/rtl/$*)' ''
$(LIB)/ht162x_analyser.pc: PC_LINES = '' 'Requires: ht162x' 'Requires.private: $(ANALYSER_PACKAGES)' 'Libs.private: -lm'
$(LIB)/%.pc: FORCE
	@mkdir -p $(@D) && rm -f $@
	@printf '%s\n' 'prefix=$(call pc_path,$(PREFIX))' 'libdir=$(call pc_path,$(LIBDIR))' \
	    'includedir=$(call pc_path,$(INCLUDEDIR))' $(PC_LINES) \
	    'Name: $*' 'Description: $(DESCRIPTION_$*)' 'Version: $(VERSION)' \
	    'Cflags: -I$${includedir}' 'Libs: -L$${libdir} -l$*' >$@

# The loader finds libraries in /usr/local/lib only through its cache.
refresh_loader = $(Q)if [[ '$(DESTDIR)$(LIBDIR)' == /usr/* && -w /etc/ld.so.cache ]]; then \
    PATH=$$PATH:/sbin ldconfig; fi

check_prefix = $(if $(filter /%,$(firstword $(PREFIX)/)),,\
    $(error PREFIX must be an absolute path, not '$(PREFIX)'))

TOOLS = $(BUILD)/ht162x $(if $(shell pkg-config --exists simavr libelf && echo yes),$(AVR_TOOL))

built_files = $(call static_libraries,$1) $(call shared_libraries,$1) $(1:%=$(LIB)/%.pc)

.PHONY: install install-lib install-analyser uninstall dist check-install
install-lib: $(call built_files,$(MODEL_LIBRARIES)) ## install only the models' libraries and the RTL; needs only a C compiler
	$(check_prefix)
	$(call say,INSTALL,the libraries in $(DESTDIR)$(PREFIX))
	$(call model_files,put)

install-analyser: analyser ## install only the C libraries and the tool that needs no simulator
	$(check_prefix)
	@$(MAKE) install-lib $(call built_files,ht162x_analyser)
	$(call say,INSTALL,the analyser in $(DESTDIR)$(PREFIX))
	$(call analyser_files,put,$(BUILD)/analyser/ht162x)

install: ## install everything under PREFIX (default /usr/local), staged in DESTDIR
	$(check_prefix)
	$(call need,build)
	@$(MAKE) $(TOOLS) $(TOOLS:=.1)
	@$(MAKE) install-lib $(call built_files,ht162x_analyser)
	$(call say,INSTALL,$(notdir $(TOOLS)) in $(DESTDIR)$(PREFIX))
	$(call tool_files,put,$(TOOLS))
	@echo 'If PulseView does not list HT162x, set SIGROKDECODE_DIR to $(DECODERDIR)'

uninstall: ## remove what install put under PREFIX
	$(check_prefix)
	$(call model_files,take)
	$(call tool_files,take,$(BUILD)/ht162x $(AVR_TOOL))
	$(Q)rm -rf '$(DESTDIR)$(DECODERDIR)/ht162x/__pycache__'
	$(Q)for folder in '$(DESTDIR)$(INCLUDEDIR)/ht162x' '$(DESTDIR)$(DATADIR)/ht162x' \
	    '$(DESTDIR)$(DECODERDIR)/ht162x'; do \
	    [[ ! -d $$folder ]] || find "$$folder" -depth -type d -empty -delete; \
	done

TARBALL := $(BUILD)/ht162x-$(VERSION).tar.gz

dist: ## make a source tarball in build/
	$(call say,TAR,$(TARBALL))
	@mkdir -p $(BUILD)
	$(Q)scripts/make-tarball.sh ht162x-$(VERSION) >$(TARBALL).new && mv $(TARBALL).new $(TARBALL)

check-install: dist ## install from the tarball and from git, then use and remove the copies
	$(call need,$(TEST_PACKAGES) check-install)
	@BUILD=$(abspath $(BUILD)) TARBALL=$(abspath $(TARBALL)) TEST_TIMEOUT=900 \
	    scripts/run-tests.sh tb/tests/install/install.bats
