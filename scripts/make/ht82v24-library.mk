# libht82v24. Its objects are compiled by the rule in library.mk.

HT82V24_LIBRARY := $(BUILD)/libht82v24.a
HT82V24_SOURCES := $(wildcard cmodel/ht82v24/*.c)
HT82V24_OBJECTS := $(HT82V24_SOURCES:%.c=$(BUILD)/obj/%.o)

$(HT82V24_LIBRARY): $(HT82V24_OBJECTS)
	$(call say,AR,$@)
	@mkdir -p $(@D)
	$(Q)rm -f $@ && $(AR) rcs $@ $^
