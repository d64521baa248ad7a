# The analyser library, and the commands that need no simulator.

ANALYSER := $(BUILD)/libanalyser.a
ANALYSER_SOURCES := $(wildcard $(addprefix cmodel/analyser/,*.c */*.c */*/*.c))
CLI := $(BUILD)/libcli.a
CLI_SOURCES := $(filter-out %/main.c,$(wildcard cmodel/cli/*.c))

$(BUILD)/obj/cmodel/analyser/%.o: LIBRARY_FLAGS = $(HARNESS_FLAGS)
$(BUILD)/obj/cmodel/cli/%.o: LIBRARY_FLAGS = $(HARNESS_FLAGS)
$(BUILD)/obj/cmodel/panels/%.o: LIBRARY_FLAGS = $(HARNESS_FLAGS)

$(ANALYSER): $(ANALYSER_SOURCES:%.c=$(BUILD)/obj/%.o)
$(CLI): $(CLI_SOURCES:%.c=$(BUILD)/obj/%.o)
$(ANALYSER) $(CLI):
	$(call say,AR,$@)
	$(Q)rm -f $@ && $(AR) rcs $@ $^
