# libht162x, which needs nothing but a C compiler.

LIBRARY := $(BUILD)/libht162x.a
LIBRARY_SOURCES := $(wildcard cmodel/ht162x/*.c)
LIBRARY_OBJECTS := $(LIBRARY_SOURCES:%.c=$(BUILD)/obj/%.o)
LIBRARY_FLAGS := -std=c11 -Icmodel/include

$(BUILD)/obj/cmodel/%.o: cmodel/%.c
	$(call say,CC,$<)
	@mkdir -p $(@D)
	$(Q)$(CC) $(LIBRARY_FLAGS) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) $(INSTRUMENT) -MMD -MP -c $< -o $@

$(LIBRARY): $(LIBRARY_OBJECTS)
	$(call say,AR,$@)
	@mkdir -p $(@D)
	$(Q)rm -f $@ && $(AR) rcs $@ $^
