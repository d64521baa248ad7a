#!/usr/bin/env bats
# From a sketch to the panel, through ht162x-avr. `make check-simavr` runs this.
# shellcheck disable=SC2154 # bats sets stderr

load ../common

EXAMPLES=$ROOT/tb/simavr/examples

# sketch STATUS SKETCH [OPTION]...: it also checks that no temporary file is left.
sketch() {
    mkdir -p 'scratch space'
    HOME=$PWD/home TMPDIR="$PWD/scratch space" run "-$1" --separate-stderr ht162x-avr "$2" \
        --panel pdc6x1 --cs 10 --wr 13 --data 11 "${@:3}"
    rmdir 'scratch space'
}

said() {
    [[ $stderr == *"$1"* ]] || not_found "$1" "$stderr"
}

@test "the example prints what docs/drivers/testing.md shows" {
    sketch 0 "$EXAMPLES/Countdown" --library "$EXAMPLES/SixDigits" --time 600ms --strict
    # shellcheck disable=SC2016 # the backquotes are Markdown
    sed -n '/^```text/,/^```$/p' "$ROOT/docs/drivers/testing.md" | grep -v '^```\|^\.\.\.$' >shown
    grep -q 'display "     8"' shown
    printf '%s\n' "$output" >printed
    run -1 grep -vxFf printed shown
}

@test "a copy of the program finds the user's libraries, and leaves the sketch's folder alone" {
    mkdir -p home/Arduino/libraries 'my sketches' bin
    cp "$BUILD/ht162x-avr" bin
    cp -r "$EXAMPLES/SixDigits" home/Arduino/libraries
    cp "$EXAMPLES/Countdown/Countdown.ino" 'my sketches/count down.ino'
    cp "$EXAMPLES/Countdown/Countdown.ino" 'my sketches/another.ino'
    PATH=$PWD/bin:$PATH sketch 0 'my sketches/count down.ino' --board pro-8mhz --time 600ms --json
    json_holds '.text == "     8"'
    [[ $(ls -A 'my sketches') == $'another.ino\ncount down.ino' ]]
    sketch 2 'my sketches'
    said 'holds several sketches'
}

@test "a library that is named wins over the user's own, whatever its folder is called" {
    mkdir -p home/Arduino/libraries/SixDigits 'my libraries/six digits-main'
    echo '#error the wrong copy' >home/Arduino/libraries/SixDigits/SixDigits.h
    cp -r "$EXAMPLES/SixDigits" 'my libraries/six digits-main/src'
    sketch 0 "$EXAMPLES/Countdown/Countdown.ino" --library 'my libraries' --board mega --json
    json_holds '.text == "     7"'
}

@test "a Leonardo has its own pin numbers" {
    sketch 0 "$EXAMPLES/Countdown" --library "$EXAMPLES" --board arduino:avr:leonardo --json
    json_holds '.text == "     7"'
}

@test "a compile error names the user's file and line, and an older log is kept" {
    printf '%s\n' 'void setup() {}' 'void loop() { oops(); }' >broken.ino
    echo older >log.csv
    sketch 2 broken.ino --csv log.csv --wave bus.vcd
    said "$PWD/broken.ino:2:"
    said 'broken.ino did not compile; if a header is missing, give its library with --library'
    [[ $(<log.csv) == older && $(echo b* log*) == 'broken.ino log.csv' ]]
}

@test "a sketch keeps its tabs in a folder of any name, whichever of them is named" {
    mkdir -p Clock-master/fonts
    cat >Clock-master/Clock.ino <<'END'
#include <SixDigits.h>
#include "Face.h"
#include "fonts/number.h"
SixDigits lcd(10, 13, 11);
END
    printf '%s\n' 'void' 'setup() { lcd.begin(); Face().setup(); draw(); }' >Clock-master/begin.ino
    printf '%s\n' '/*' 'void setup() {}' '*/' '#if 0' 'void setup() {}' '#endif' 'void loop() {}' \
        'void draw() { lcd.show(NUMBER); }' >Clock-master/draw.ino
    printf '%s\n' 'struct Face {' '    void setup() {}' '};' >Clock-master/Face.h
    echo 'enum { NUMBER = 42 };' >Clock-master/fonts/number.h
    cp -r Clock-master Clock
    cp -r Clock-master download
    for name in Clock-master{,/Clock.ino,/begin.ino,/draw.ino} Clock/draw.ino download; do
        echo "$name"
        sketch 0 "$name" --library "$EXAMPLES" --time 20ms --json
        json_holds '.text == "    42"'
    done
}

# late_sketch STATEMENTS: writes late.ino, whose setup runs them and shows a number 2 s later.
late_sketch() {
    printf '%s\n' '#include <SixDigits.h>' 'SixDigits lcd(10, 13, 11);' 'void loop() {}' \
        "void setup() { $1; delay(2000); lcd.begin(); lcd.show(5); }" >late.ino
}

@test "a sketch that starts with a delay is told about --time, and not about its pins" {
    late_sketch 'pinMode(13, OUTPUT); for (int i = 0; i < 40; i++) digitalWrite(13, i & 1)'
    sketch 1 late.ino --library "$EXAMPLES"
    said 'no frame reached the chip; the firmware had sent nothing after 1 s'
    said 'give a longer --time'
    [[ $output == *--time* && $output$stderr != *pins* && $output$stderr != *swapped* ]]
    sketch 0 late.ino --library "$EXAMPLES" --time 2100ms --json
    json_holds '.text == "     5"'
}

@test "so is one that first sets up its pins, or the chip" {
    late_sketch 'DDRB = 0x2C; digitalWrite(13, HIGH); digitalWrite(10, HIGH)'
    sketch 0 late.ino --library "$EXAMPLES"
    said 'give a longer --time'
    [[ $output$stderr != *swapped* ]]
    late_sketch 'PORTB = 0x04; DDRB = 0x2C; digitalWrite(10, LOW);
        shiftOut(11, 13, MSBFIRST, 0x80); shiftOut(11, 13, MSBFIRST, 0x20); digitalWrite(10, HIGH)'
    sketch 0 late.ino --library "$EXAMPLES"
    said 'no pixel was set in 1 s; if that comes later, give a longer --time'
}

@test "an AVR library that is missing is not taken for another processor's" {
    printf '%s\n' '#include <nRF24L01.h>' 'void setup() {}' 'void loop() {}' >radio.ino
    sketch 2 radio.ino
    said 'give its library with --library'
}

@test "a sketch or a board for another processor is sent to the C library" {
    local advice='Sketches run on an AVR only. For an ESP32, an STM32 or any other processor, unit-test'
    for line in '#include <'{WiFi,driver/gpio,stm32f1xx_hal}'.h>' 'void IRAM_ATTR tick() {}' \
        'int cs = PA4 + PB12;' '#error "This library needs an ESP32"'; do
        printf '%s\n' "$line" 'void setup() {}' 'void loop() {}' >other.ino
        sketch 2 other.ino
        said "$advice"
    done
    for board in esp32 esp32:esp32:esp32s3 STMicroelectronics:stm32:GenF1 bluepill; do
        sketch 2 "$EXAMPLES/Countdown" --board "$board"
        said "$advice"
    done
}

@test "whatever is missing is named" {
    sketch 2 "$EXAMPLES/Countdown"
    said 'SixDigits.h: No such file'
    said 'give its library with --library'
    sketch 2 absent.ino
    said 'ht162x-avr: absent.ino: cannot open'
    said 'ht162x-avr: nothing was compiled'
    sketch 2 absent.pde
    said 'nothing was compiled'
    mkdir empty bin
    sketch 2 empty
    said 'holds no sketch'
    sketch 2 "$EXAMPLES/Countdown" --library empty
    said 'empty: neither this folder nor one in it is a library'
    sketch 2 "$EXAMPLES/Countdown" --board due
    said 'expected one of uno'
    run -2 --separate-stderr env PATH="$PWD/bin" "$BUILD/ht162x-avr" a.ino --cs 1 --wr 2 --data 3
    said 'a.ino: cannot run bash to compile it: No such file or directory'
    ln -s "$(command -v bash)" "$(command -v realpath)" bin
    run -2 --separate-stderr env PATH="$PWD/bin" "$BUILD/ht162x-avr" "$EXAMPLES/Countdown" \
        --cs 10 --wr 13 --data 11
    said 'apt-get install arduino-builder'
}
