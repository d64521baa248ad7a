#!/usr/bin/env bats
# The library's sketches, built from its zip as the IDE would. `make check-arduino` runs this.
# shellcheck disable=SC2094 # diff only reads the file

load ../../common
load common

LIBRARY=$BATS_FILE_TMPDIR/libraries/HT162xLCD
LISTENER=$BUILD/listener.elf

setup_file() {
    python3 -m zipfile -e "$BUILD/HT162xLCD.zip" "${LIBRARY%/*}"
}

# build SKETCH: an example, or else a file. It leaves sketch.elf.
build() {
    local sketch=$LIBRARY/examples/$1
    [[ -d $sketch ]] || sketch=$1
    HOME=$PWD "$ROOT/scripts/build-sketch.sh" "$sketch" sketch.elf "${LIBRARY%/*}"
}

ht162x() {
    "$BUILD/analyser/ht162x" "$@"
}

showing() {
    local text
    for text; do ht162x panel pdc6x1 --show "$text" | cut -c 1-12; done
}

@test "Listener loses nothing of whole RAMs at 300 kHz, even while it is sending" {
    pictures 12 >sent
    for host in nibbles=32 lead_us=-0.1 nibbles=1 'cs_rests=0 every_us=30000'; do
        # shellcheck disable=SC2086 # it may be two settings
        play "$LISTENER" khz=300 every_us=12513 $host <sent | reported | diff sent -
    done
}

@test "a frame that starts just as Listener's interrupt ends gives no wrong picture" {
    pictures 100 >sent
    # Four frames a picture, and a gap that grows by one cycle with each.
    play "$LISTENER" khz=300 nibbles=8 every_us=12000 gap_us=240 longer_us=0.0625 <sent | reported >found
    run -1 grep -vxFf sent found
    (($(wc -l <found) > 50))
}

@test "Listener follows a slow bus, and a host that never pauses" {
    pictures 2 >sent
    play "$LISTENER" khz=1 every_us=200000 <sent | reported | diff sent -
    awk '{ for (i = 0; i < 60; i++) print }' sent | play "$LISTENER" nibbles=1 every_us=1 | reported | diff sent -
}

@test "on a bus that is too fast, Listener reports a failure and no picture, and then recovers" {
    pictures 8 >sent
    for khz in 600 1000 4000; do
        play "$LISTENER" khz=$khz every_us=5000 <sent >log
        [[ -z $(reported <log) ]]
        run -0 ht162x monitor log --assume-init
        says 'self-test failed'
    done
    awk -v khz=1000 -f "$HERE/host.awk" sent >both.csv
    awk -v nibbles=1 -f "$HERE/host.awk" sent | awk -F , -v OFS=, 'NR > 1 { $1 = sprintf("%.9f", $1 + 0.5); print }' >>both.csv
    "$RIG" "$LISTENER" play both.csv | reported | diff <(tail -n +2 sent) -
}

@test "monitor and learn accept Listener's reports" {
    # Three commands in one frame, and a write that is padded to whole bytes.
    { echo bits 100001010010000000010000000110 && showing {0..120} && echo bits 1010011001111000; } |
        play "$LISTENER" every_us=7000 >log
    run -0 ht162x monitor log --panel pdc6x1 --json
    output=${lines[-1]}
    json_holds '.text == "   120" and .mode == "listen" and .damaged == 0 and .ram[12:13] == "F"'
    ht162x learn log >learnt.ini
    run -0 ht162x monitor log --panel learnt.ini --json
    output=${lines[-1]}
    json_holds '.text | endswith("120")'
}

reads_a_meter() {
    build ReadMeter
    # Then a frame that is cut short, a good picture, and LCD OFF.
    { showing 12.5 -0.25 && echo bits 10100000011 && showing Err && echo bits 100000000100; } >sent
    play sketch.elf "$@" <sent | diff - <(printf '%s\n' '   12.5' '  -0.25' 'no reading' '   Err' 'no reading')
}

@test "ReadMeter prints each reading, and says when it has none" {
    reads_a_meter khz=300 nibbles=1 lead_us=5
}

@test "so it does with the interrupt for each bit that other boards use" {
    SKETCH_FLAGS=-DHT162XLCD_ANY_BOARD reads_a_meter khz=20 lead_us=20 gap_us=30
}

@test "ShowNumber counts with no warning, in less flash than the smallest peer" {
    build ShowNumber
    # shellcheck disable=SC2046 # each word lets 50 ms pass
    run -0 "$RIG" sketch.elf type $(seq 21)
    [[ ${lines[0]} == $(ht162x panel pdc6x1 --show 0) && ${lines[-1]} == $(ht162x panel pdc6x1 --show 1) ]]
    (($(flash_of sketch.elf) < 2920))
}

@test "each way to print works, with ports and with digitalWrite" {
    cat >Print.ino <<'SKETCH'
#include <HT162xLCD.h>
#include <panel_pdc6x1.h>
HT162xDisplay lcd(panel_pdc6x1);
void next(bool worked)
{
    Serial.println(worked);
    while (Serial.read() < 0) {}
}
void setup()
{
    Serial.begin(115200);
    lcd.begin(2, 3, 4);
    next(lcd.print(-42));
    next(lcd.print(9.996));
    next(lcd.print(-0.04f, 1));
    next(lcd.printFixed(-5, 3));
    next(lcd.print("OFF"));
    next(lcd.print(1234567L));
    next(lcd.print(NAN));
    next(lcd.print(1, "no such field"));
    next(lcd.print("") && lcd.setIcon("battery1"));
}
void loop() {}
SKETCH
    { paste -d '\n' <(printf '%s\n' 1 1 1 1 1 0 0 0) <(showing -42 10.00 0.0 -0.005 OFF - - -) && printf '1\n000000100000\n'; } >wanted
    for flags in '' -DHT162XLCD_ANY_BOARD; do
        SKETCH_FLAGS=$flags build Print.ino
        "$RIG" sketch.elf type 1 2 3 4 5 6 7 8 >found
        tr -d '\r' <found | cut -c 1-12 | diff wanted -
    done
}

@test "Mapper lights everything, and then steps through its patterns in both directions" {
    build Mapper
    "$RIG" sketch.elf type n $'n\r\n' $'\r\n' $'B\n' b b b >found
    tr -d '\r' <found | grep -v '^Send' | paste - - | diff - <(printf '%s\t%s\n' \
        'Everything is lit. Count the digits and icons.' FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF \
        'Pattern 1 of 9' AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA \
        'Pattern 2 of 9' CCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCC \
        'Pattern 3 of 9' 0F0F0F0F0F0F0F0F0F0F0F0F0F0F0F0F \
        'Pattern 2 of 9' CCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCC \
        'Pattern 1 of 9' AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA \
        'Everything is lit. Count the digits and icons.' FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF \
        'Pattern 9 of 9' 33CC33CCCC33CC3333CC33CCCC33CC33)
}

@test "the zip's other examples build, and the library does for other boards" {
    build Listener
    build probe
    FQBN=arduino:avr:mega:cpu=atmega2560 build ReadMeter
    FQBN=arduino:avr:leonardo build ShowNumber
}

@test "PlatformIO accepts the zip and its manifest" {
    "$BUILD/venv/platformio/bin/python" - "$BUILD/HT162xLCD.zip" <<'PYTHON'
import os, sys
os.environ.update(PLATFORMIO_CORE_DIR="core", PLATFORMIO_SETTING_ENABLE_TELEMETRY="no")
from platformio.package.manager.library import LibraryPackageManager
from platformio.package.manifest.parser import ManifestParserFactory
from platformio.package.manifest.schema import ManifestSchema

installed = LibraryPackageManager(os.path.abspath("libraries")).install("file://" + sys.argv[1])
manifest = ManifestParserFactory.new_from_dir(installed.path).as_dict()
del manifest["license"]  # which it would look up on the network
assert len(ManifestSchema().load_manifest(manifest)["examples"]) == 5
PYTHON
}
