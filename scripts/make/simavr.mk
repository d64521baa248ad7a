# ht162x-avr, which runs AVR firmware against the chip. Only these targets need libsimavr.

AVR_TOOL := $(BUILD)/ht162x-avr
SIMAVR_FLAGS = $(patsubst -I%,-isystem %,$(shell pkg-config --cflags simavr))
SIMAVR_LIBS = $(shell pkg-config --libs simavr libelf)
simavr_objects = $(patsubst %,$(BUILD)/obj/tb/simavr/%.o,$1 elf_file ht162x_part)

SIMAVR_USERS := tb/simavr/% tb/tests/simavr/% tb/perf/simavr%
$(SIMAVR_USERS:%=$(BUILD)/obj/%.o): HARNESS_FLAGS += $(SIMAVR_FLAGS)
# `make test` links this one, and does not install libsimavr.
$(BUILD)/obj/tb/simavr/sim_wave.o: SIMAVR_FLAGS :=

# The program holds the script that compiles a sketch, so it works wherever it is put.
SKETCH_SCRIPT := $(BUILD)/obj/build_sketch_script.o
$(SKETCH_SCRIPT): scripts/build-sketch.sh
	$(call say,EMBED,$<)
	@mkdir -p $(@D)
	$(Q){ echo 'const unsigned char build_sketch_script[] = {'; \
	    od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g'; echo '0};'; } >$(@:.o=.c)
	$(Q)$(CC) $(CFLAGS) -c $(@:.o=.c) -o $@

$(AVR_TOOL): $(call simavr_objects,main boards pin_names runner silence sim_wave sketch) \
    $(SKETCH_SCRIPT) $(HARNESS) $(LIBRARY)
	$(call link,$(SIMAVR_LIBS))

AVR_UNIT_TESTS := $(patsubst tb/tests/%.c,$(BUILD)/%,$(wildcard tb/tests/simavr/test_*.c))
$(AVR_UNIT_TESTS): $(BUILD)/%: $(BUILD)/obj/tb/tests/%.o \
    $(call simavr_objects,boards pin_names runner) $(UNIT_MAIN) $(HARNESS) $(LIBRARY)
	$(call link,$(SIMAVR_LIBS) -lcmocka)

# Firmware for the tests.
FIRMWARE := $(BUILD)/firmware
FIRMWARE_SOURCE := tb/tests/simavr/firmware
FIRMWARE_FLAGS := -mmcu=atmega328p -DF_CPU=16000000UL -Os -Icmodel/examples
EXAMPLE_DRIVER := cmodel/examples/lcd.c cmodel/examples/lcd.h
ARDUINO ?= /usr/share/arduino/hardware/arduino/avr
ARDUINO_SOURCES := main.cpp wiring.c wiring_digital.c hooks.c HardwareSerial.cpp \
    HardwareSerial0.cpp Print.cpp abi.cpp

$(FIRMWARE)/%.elf: $(FIRMWARE_SOURCE)/%.c $(FIRMWARE_SOURCE)/board.c $(EXAMPLE_DRIVER)
	$(call say,AVR-GCC,$<)
	@mkdir -p $(@D)
	$(Q)avr-gcc $(FIRMWARE_FLAGS) $(filter %.c,$^) -o $@

$(FIRMWARE)/%.elf: $(FIRMWARE_SOURCE)/%.ino $(EXAMPLE_DRIVER)
	$(call say,AVR-GCC,$<)
	@mkdir -p $(@D)
	$(Q)avr-gcc $(FIRMWARE_FLAGS) -flto -Wl,--gc-sections -w -std=gnu++11 -fno-exceptions \
	    -I$(ARDUINO)/cores/arduino -I$(ARDUINO)/variants/standard $(filter %.c,$^) \
	    $(ARDUINO_SOURCES:%=$(ARDUINO)/cores/arduino/%) -x c++ $< -o $@

# The probe, a sketch for real chips, and the rig that tests it.
PROBE_FILES := $(wildcard cmodel/arduino/examples/probe/*)
PROBE_RIG := $(BUILD)/simavr/probe_rig

$(PROBE_RIG): $(call objects,tb/tests/simavr/probe/*.c) $(call simavr_objects) $(HARNESS) $(LIBRARY)
	$(call link,$(SIMAVR_LIBS) -lm)

# Each is named after its CHIP, where 0 detects it, and the board's clock in MHz.
PROBE_FIRMWARE := $(patsubst %,$(FIRMWARE)/probe-%.elf,0-16 0-8 1621-8)
$(FIRMWARE)/probe-%.elf: $(PROBE_FILES) scripts/build-sketch.sh
	$(call say,SKETCH,$@)
	$(Q)SKETCH_FLAGS=-DCHIP=$(word 1,$(subst -, ,$*)) SKETCH_HZ=$(word 2,$(subst -, ,$*))000000 \
	    scripts/build-sketch.sh cmodel/arduino/examples/probe/probe.ino $@

.PHONY: check-probe simavr sketch check-simavr simavr-test-programs
check-probe: ## run the probe sketch against the model, and against chips that break each rule
	$(call need,$(TEST_PACKAGES) simavr avr-gcc arduino)
	@$(MAKE) $(PROBE_RIG) $(PROBE_FIRMWARE)
	@TEST_TIMEOUT=1200 $(RUN_TESTS) tb/tests/simavr/probe/probe.bats

simavr: ## build build/ht162x-avr, which runs AVR firmware against the chip
	$(call need,build simavr)
	@$(MAKE) $(AVR_TOOL)

sketch: ## run the Arduino sketch SKETCH=FILE against the chip, with ht162x-avr's options in ARGS
	$(if $(SKETCH),,$(error Name the sketch and its pins, as in \
	    make sketch SKETCH=Clock.ino ARGS='--cs 10 --wr 13 --data 11'))
	$(call need,build simavr avr-gcc arduino)
	@$(MAKE) $(AVR_TOOL) >&2
	$(Q)$(AVR_TOOL) "$${SKETCH/#\~\//$$HOME/}" $(ARGS)

SIMAVR_TESTS := $(AVR_UNIT_TESTS) tb/tests/simavr/simavr.bats tb/tests/simavr/sketch.bats
simavr-test-programs: $(BUILD)/ht162x $(AVR_TOOL) $(AVR_UNIT_TESTS) \
    $(patsubst %,$(FIRMWARE)/%.elf,counter reboot reset spi sketch)

check-simavr: ## run AVR firmware and Arduino sketches against the chip
	$(call need,$(TEST_PACKAGES) simavr avr-gcc arduino)
	@$(MAKE) simavr-test-programs
	@TEST_TIMEOUT=600 $(RUN_TESTS) -j$(JOBS) $(SIMAVR_TESTS)
