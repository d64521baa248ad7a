# The microcontroller library: its zip, the Listener sketch, and their tests.

ARDUINO_LIBRARY_FILES := $(wildcard cmodel/arduino/library.* cmodel/arduino/src/*)
ARDUINO_ZIP := $(BUILD)/HT162xLCD.zip
PACKAGE_FILES += $(ARDUINO_ZIP)

# Fixed dates make the same sources give the same bytes.
$(ARDUINO_ZIP): $(ARDUINO_LIBRARY_FILES) $(wildcard cmodel/arduino/examples/*/*) LICENSE
	$(call need,pypi)
	$(call say,ZIP,$@)
	$(Q)rm -rf $(@:.zip=) $@ && mkdir -p $(@D) && cp -R cmodel/arduino $(@:.zip=) && cp LICENSE $(@:.zip=)
	$(Q)find $(@:.zip=) -exec touch -t 202001010000 {} +
	$(Q)python3 -m zipfile -c $@ $(@:.zip=) && rm -r $(@:.zip=)

$(BUILD)/listener.elf: cmodel/arduino/examples/Listener/Listener.ino $(ARDUINO_LIBRARY_FILES)
	$(call say,SKETCH,$@)
	$(Q)scripts/build-sketch.sh $< $(FIRMWARE)/listener.elf cmodel/arduino
	$(Q)cp $(FIRMWARE)/listener.elf $@

# The tests of the portable C read every panel from the header that the tool writes.
TESTED_PANELS := $(wildcard cmodel/panels/*.ini tb/tests/arduino/*.ini)
PANEL_HEADERS := $(BUILD)/tests/arduino/panel_headers

$(PANEL_HEADERS).c: tb/tests/arduino/list-panels.sh $(BUILD)/analyser/ht162x $(TESTED_PANELS)
	@mkdir -p $(@D)
	$(Q)$^ >$@

$(PANEL_HEADERS).o: $(PANEL_HEADERS).c tb/tests/arduino/support.h cmodel/arduino/src/htlcd.h
	$(call say,CC,$<)
	$(Q)$(CC) $(HARNESS_FLAGS) -Icmodel/arduino/src $(WARNINGS) -Werror $(CFLAGS) $(INSTRUMENT) -c $< -o $@

$(filter $(BUILD)/tests/arduino/%,$(UNIT_TESTS)): $(PANEL_HEADERS).o

ARDUINO_RIG := $(BUILD)/simavr/arduino_rig
$(ARDUINO_RIG): $(call objects,tb/tests/simavr/arduino/*.c) $(call simavr_objects) $(HARNESS) $(LIBRARY)
	$(call link,$(SIMAVR_LIBS))

lint-arduino:
	$(call say,LINT,cmodel/arduino)
	$(Q)avr-gcc $(FIRMWARE_FLAGS) -std=gnu11 -Wall -Wextra -Wshadow -Werror -fsyntax-only cmodel/arduino/src/*.c
	$(Q)for receiver in -U -D; do \
	    avr-gcc $(FIRMWARE_FLAGS) -std=gnu++11 -Wall -Wextra -Wshadow -Werror -fsyntax-only $${receiver}HT162XLCD_ANY_BOARD \
	        -I$(ARDUINO)/cores/arduino -I$(ARDUINO)/variants/standard cmodel/arduino/src/*.cpp; \
	done

PLATFORMIO_VENV := $(BUILD)/venv/platformio

.PHONY: listener check-arduino check-arduino-real bench-arduino arduino-test-programs
listener: ## build build/listener.elf, which makes an Uno or Nano a listening board
	$(call need,avr-gcc arduino)
	@$(MAKE) $(BUILD)/listener.elf

arduino-test-programs:
	$(call need,$(TEST_PACKAGES) simavr avr-gcc arduino)
	@$(MAKE) $(BUILD)/analyser/ht162x $(BUILD)/listener.elf $(ARDUINO_RIG) $(ARDUINO_ZIP)

check-arduino: arduino-test-programs ## build the library's sketches from its zip, and run them under simavr
	@scripts/pypi-venv.sh $(PLATFORMIO_VENV) platformio==6.2.0
	@TEST_TIMEOUT=600 $(RUN_TESTS) tb/tests/simavr/arduino/sketches.bats

check-arduino-real: arduino-test-programs ## play the real recordings in DIR= to the Listener sketch
	@DIR='$(abspath $(or $(DIR),$(error Name the folder of the recordings with DIR=)))' \
	    $(RUN_TESTS) tb/tests/simavr/arduino/real.bats

bench-arduino: arduino-test-programs ## measure the sketches' sizes, and the fastest bus that they follow
	@BUILD=$(abspath $(BUILD)) tb/perf/arduino.sh
