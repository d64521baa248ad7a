# The harness: an archive of all its stages, and the tool.

HARNESS := $(BUILD)/libharness.a $(CLI) $(ANALYSER)
HARNESS_SOURCES := $(filter-out %/main.c,$(wildcard tb/common/*.c tb/ht162x/*/*.c))
HARNESS_OBJECTS := $(HARNESS_SOURCES:%.c=$(BUILD)/obj/%.o)

# All the Verilated chips; see verilator.mk. A program that runs RTL lists it as a prerequisite.
VERILATED ?= $(BUILD)/verilated
RTL_OBJECT := $(VERILATED)/rtl.o

HARNESS_PACKAGES := libzip libdeflate libcjson
HARNESS_FLAGS = -std=c11 -D_GNU_SOURCE -Icmodel/include -Itb -Icmodel \
    $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(HARNESS_PACKAGES)))
HARNESS_LIBS = $(shell pkg-config --libs $(HARNESS_PACKAGES)) -lm

$(BUILD)/obj/tb/%.o: tb/%.c
	$(call say,CC,$<)
	@mkdir -p $(@D)
	$(Q)$(CC) $(HARNESS_FLAGS) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) $(INSTRUMENT) -MMD -MP -c $< -o $@

$(BUILD)/libharness.a: $(HARNESS_OBJECTS)
	$(call say,AR,$@)
	$(Q)rm -f $@ && $(AR) rcs $@ $^

# A recipe that links the objects and archives among the prerequisites; $1 adds libraries.
define link
$(call say,LINK,$@)
@mkdir -p $(@D)
$(Q)$(if $(filter %/rtl.o,$^),$(CXX) -pthread,$(CC)) $(LDFLAGS) $(INSTRUMENT) \
    $(filter %.o,$^) $(filter %.a,$^) $(HARNESS_LIBS) $1 -o $@
endef

# The main of every cmocka program, and the sandbox that any of them may use.
UNIT_MAIN := $(BUILD)/obj/tb/tests/unit.o $(BUILD)/obj/tb/tests/common/sandbox.o

TOOL_PARTS := $(BUILD)/obj/tb/ht162x/cli/main.o $(HARNESS) $(LIBRARY)

$(BUILD)/ht162x: $(TOOL_PARTS) $(RTL_OBJECT)
	$(call link)
