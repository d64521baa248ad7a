# The analyser library, and the tool with the commands that need no simulator.

ANALYSER := $(BUILD)/libanalyser.a
ANALYSER_SOURCES := $(wildcard $(addprefix cmodel/analyser/,*.c */*.c */*/*.c))
ANALYSER_PACKAGES := libzip libdeflate libcjson
ANALYSER_FLAGS = -std=c11 -Icmodel/include -Icmodel \
    $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(ANALYSER_PACKAGES)))
ANALYSER_LIBS = $(shell pkg-config --libs $(ANALYSER_PACKAGES)) -lm

CLI := $(BUILD)/libcli.a
CLI_SYSTEM := posix
CLI_SOURCES := $(wildcard cmodel/cli/*.c cmodel/cli/$(CLI_SYSTEM)/*.c cmodel/arduino/src/*.c)

# The library gets no feature macro, so that nothing beyond C11 is declared. The same objects make
# the installed one.
$(BUILD)/obj/cmodel/analyser/%.o: LIBRARY_FLAGS = $(ANALYSER_FLAGS) -fPIC -fvisibility=hidden
$(BUILD)/obj/cmodel/cli/%.o: LIBRARY_FLAGS = $(ANALYSER_FLAGS) -D_GNU_SOURCE
$(BUILD)/obj/cmodel/panels/%.o: LIBRARY_FLAGS = $(ANALYSER_FLAGS)

$(ANALYSER): $(call objects,$(ANALYSER_SOURCES))
$(CLI): $(call objects,$(CLI_SOURCES))
$(ANALYSER) $(CLI):
	$(archive)

$(BUILD)/analyser/ht162x: $(BUILD)/obj/cmodel/cli/main.o $(CLI) $(ANALYSER) $(LIBRARY) \
    $(wildcard cmodel/cli/$(CLI_SYSTEM)/*.manifest)
	$(call link)

.PHONY: analyser
analyser: ## build build/analyser/ht162x, which decodes, learns and monitors; needs no simulator
	$(call need,analyser)
	@$(MAKE) $(BUILD)/analyser/ht162x
