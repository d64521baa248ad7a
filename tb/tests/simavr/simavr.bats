#!/usr/bin/env bats
# Firmware against the chip, through ht162x-avr. `make check-simavr` runs this.

load ../common

# avr STATUS FIRMWARE [OPTION]...
avr() {
    local firmware=$2
    [[ $firmware == */* ]] || firmware=$BUILD/firmware/$firmware.elf
    run "-$1" --separate-stderr "$BUILD/ht162x-avr" "$firmware" \
        --panel pdc6x1 --cs 10 --wr 13 --data 11 "${@:3}"
}

# shellcheck disable=SC2154 # bats sets stderr
said() {
    [[ $stderr == *"$1"* ]] || not_found "$1" "$stderr"
}

WARNINGS='[.diagnostics[] | select(.severity == "warning").id]'

# At F8, IRQ falls 62.5 ms after the clear and then every 125 ms: eight times in a second.
@test "write, read, read-modify-write and IRQ make the counter count" {
    avr 0 counter --rd 4 --irq 2 --json
    json_holds '.text == "   10.8" and .ram[30:] == "C6" and .diagnostics == []'
}

@test "pins can be named by port and bit" {
    avr 0 counter --cs PB2 --wr pb5 --data PB3 --rd PD4 --irq PD2 --time 200ms --json
    json_holds '.text == "   10.2"'
}

@test "IRQ keeps time with any AVR clock" {
    avr 0 counter --rd 4 --irq 2 --clock 7372800 --time 60s --json
    json_holds '.text == "    6.8"' # 100 + 480, in a byte
}

@test "the counter needs both IRQ and RD" {
    avr 0 counter --rd 4 --json
    json_holds '.text == "   10.0"'
    avr 0 counter --irq 2 --json
    json_holds '.ram[30:] == "00"' # it read the pull-up, 255
}

@test "the traffic and the text are listed, then the panel, and the picture is saved" {
    avr 0 counter --rd 4 --irq 2 --time 100ms --svg panel.svg
    [[ $output == *'SYS EN'*'display "   10.0"'*'display "   10.1"'*'Text       "   10.1"'*'no warnings' ]]
    xmllint --noout panel.svg
}

@test "--quiet leaves out the listing" {
    avr 0 counter --rd 4 --irq 2 --time 100ms --quiet
    [[ $output == *'Text       "   10.1"'* && $output != *WRITE* && $output != *'10.0'* ]]
}

@test "--csv logs each picture, and --settle drops those that lack their point yet" {
    avr 0 counter --rd 4 --irq 2 --time 200ms --csv all.csv
    grep -q ' 101' all.csv
    avr 0 counter --rd 4 --irq 2 --time 200ms --settle 20ms --csv -
    [[ ${#lines[@]} == 4 && $output == *' 10.0'*' 10.1'*' 10.2'* ]]
}

@test "decode finds the same listing and log in the waveform" {
    avr 0 counter --rd 4 --irq 2 --time 300ms --settle 5ms --csv avr.csv --wave bus.vcd
    grep '^ *0\.' <<<"$output" >listed
    ht162x decode bus.vcd --panel pdc6x1 --settle 5ms --csv decode.csv | grep '^ *0\.' | diff listed -
    diff avr.csv decode.csv
    view_fits ht162x-avr.gtkw bus.vcd
}

@test "the waveform has IRQ at its true time, though no pin is wired to it" {
    avr 0 counter --time 200ms --wave bus.vcd
    changes_of bus.vcd bus IRQ | awk 'NR > 2 { print $1 - before, $2 } { before = $1 }' >halves
    [[ $(<halves) == $'62500000 1\n62500000 0' ]] # F8 is 8 Hz
}

@test "a clock faster than the firmware was built for breaks the bus timing" {
    avr 1 counter --rd 4 --clock 64MHz --time 10ms --strict --json
    json_holds "$WARNINGS"' | index("timing-rd")'
}

@test "the chip and its watchdog carry on through a reset of the AVR" {
    avr 0 reset --irq 2 --time 240ms --json
    json_holds '.text == "     1" and .diagnostics == []'
    avr 0 reset --irq 2 --time 260ms --json
    json_holds '.text == "     0" and '"$WARNINGS"' == ["wdt-timeout"]'
}

@test "the AVR's watchdog ends a loop or a sleep with interrupts off" {
    avr 0 reboot --time 105ms --json
    json_holds '.text == "     7" and .diagnostics == []'
}

@test "the hardware SPI drives the bus, the EEPROM is loaded and the UART is heard" {
    avr 0 spi --spi --time 10ms --strict --json
    json_holds '.text == "     7"'
    said sent
}

@test "the SPI's own rate is held against the limits" {
    avr 1 spi --spi --time 10ms --vdd 3 --strict --json
    json_holds "$WARNINGS"' == ["timing-wr"]'
    avr 0 spi --spi --time 100ms --vdd 3 --clock 1MHz --strict --json
    json_holds '.text == "     7"'
}

@test "an Arduino sketch runs unchanged" {
    avr 0 sketch --rd A0 --time 700ms --strict --json
    json_holds '.text == "  10.06"'
    said ready
}

# read_after STATEMENTS: builds read.elf, which runs them between a read's address and its data.
read_after() {
    avr-gcc -mmcu=atmega328p -DF_CPU=16000000 -Os "-DBEFORE_READ=$1" \
        "$BATS_TEST_DIRNAME/firmware/direction.c" -o read.elf
}

@test "DATA left as an output during a read is a warning, at either level" {
    for level in true false; do
        read_after "set(DATA, $level)"
        avr 1 ./read.elf --rd PB4 --time 10ms --strict --json
        json_holds "$WARNINGS"' == ["data-contention"]'
    done
}

@test "DATA made an input in time is fine, whatever its level was and whatever other ports do" {
    for release in 'DDRB &= ~DATA' 'set(DATA, true); DDRB &= ~DATA; DDRD = 255'; do
        read_after "$release"
        avr 0 ./read.elf --rd PB4 --time 10ms --strict
    done
}

@test "MOSI made an input is released, though the SPI is still on" {
    read_after 'SPCR = _BV(SPE) | _BV(MSTR) | _BV(CPOL) | _BV(CPHA); DDRB &= ~DATA'
    avr 0 ./read.elf --rd PB4 --spi --time 10ms --strict
}

@test "an allowed warning passes --strict, and only that one" {
    avr 0 spi --spi --time 10ms --vdd 3 --strict --allow timing-wr
    avr 1 spi --spi --time 10ms --vdd 3 --strict --allow timing-rd
    avr 2 spi --spi --allow timing-xy
    said timing-xy
}

@test "the chip is powered on with the AVR, which is too soon for an HT1622" {
    read_after 'DDRB &= ~DATA'
    avr 0 ./read.elf --rd PB4 --time 10ms --chip TM1622 --json
    json_holds '.chip == "ht1622" and any(.diagnostics[]; .id == "too-soon")'
    said 'Using the ht1622 model'
    avr 0 ./read.elf --rd PB4 --time 1s --clock 100kHz --chip ht1622 --json # 160 times as slow
    json_holds '.lcd_on and all(.diagnostics[]; .id != "too-soon")'
}

@test "swapped pins are not reported as a clean run" {
    avr 1 counter --wr 11 --data 13 --time 10ms --strict
    [[ $output != *'no warnings'* ]]
    said 'nothing to show'
}

@test "wiring that carries no frame fails" {
    avr 1 counter --cs 9 --time 10ms
    said 'ht162x-avr: no frame reached the chip; check the pins: you gave PB1 for CS'
    said 'the firmware moved PB2, PB3, PB5'
    avr 1 counter --cs 5 --wr 6 --data 7 --time 10ms
    said 'check the pins'
}

@test "a wrong choice of --spi is named" {
    avr 1 spi --time 10ms
    said 'so give --spi'
    avr 1 spi --spi --cs 9 --time 10ms
    said 'check --cs'
    avr 1 counter --spi --cs 9 --time 10ms
    said 'leave out --spi'
}

@test "a run that ends inside the first frame is told about --time" {
    avr-gcc -mmcu=atmega328p -Os -x c - -o open.elf <<'END'
#include <avr/io.h>
int main(void) { PORTB = DDRB = 0x2C; PORTB ^= 0x04; for (;;) PORTB ^= 0x20; }
END
    avr 1 ./open.elf --time 1ms
    said 'CS was still low at the end, so give a longer --time'
}

@test "firmware that crashes fails" {
    avr-gcc -mmcu=atmega328p -x c - -o crash.elf \
        <<<'int main(void) { ((void (*)(void))0x3FF0)(); }'
    avr 1 ./crash.elf
    said 'ht162x-avr: the firmware crashed at '
    [[ $stderr != *'crashed at 1 s'* && $stderr == *'avr_sadly_crashed'* ]]
}

@test "simavr's remarks on an ATmega8 stay out of the JSON" {
    avr-gcc -mmcu=atmega8 -x c - -o idle.elf <<<'int main(void) {}'
    avr 1 ./idle.elf --time 1ms --json
    json_holds '.chip == "ht1621"'
}

@test "every UART is heard, and none of simavr's own logging" {
    avr-gcc -mmcu=atmega2560 -Os -x c - -o uarts.elf <<'END'
#include <avr/io.h>
#define SAY(n) UCSR##n##B = _BV(TXEN##n), UDR##n = '0' + n
int main(void) { SAY(0), SAY(1), SAY(2), SAY(3), UDR3 = '\n'; }
END
    avr 1 ./uarts.elf --board mega --time 10ms --json
    [[ $stderr == $'0123\nht162x-avr: '* ]]
}

@test "the AVR runs for as long as it is told, by default a second" {
    avr 0 spi --spi --wave bus.vcd
    [[ $(tail -n 1 bus.vcd) =~ ^#1000[0-9]{6}$ ]]
    avr 1 counter --cs 9 --time 12345us --wave bus.vcd
    [[ $(tail -n 1 bus.vcd) =~ ^#12345[0-2][0-9]{2}$ ]]
}

@test "a picture is logged as soon as it has settled, though no more frames come" {
    "$BUILD/ht162x-avr" "$BUILD/firmware/spi.elf" --panel pdc6x1 --cs 10 --wr 13 --data 11 --spi \
        --time 1e9s --settle 20ms --csv log.csv &>/dev/null 3>&- &
    local logged=true
    timeout 10 bash -c 'until grep -qs " 7" log.csv; do sleep 0.02; done' || logged=false
    kill -KILL $!
    wait $! 2>/dev/null || true
    $logged
}

@test "the help describes every option, and the version is the tool's" {
    run -0 "$BUILD/ht162x-avr" --help
    [[ $output == 'Usage: ht162x-avr [OPTION]... FIRMWARE'$'\n''Run an Arduino sketch'* ]]
    [[ ${output//$'\n'/ } == *'compiled first, or an ELF file. It runs under simavr. A PIN is '* ]]
    [[ ${output//$'\n'/ } == *"or the board's name for it"*'each change of the display is'* ]]
    says 'UART goes to standard error.'
    for option in {cs,wr,data,rd,irq}' PIN' spi 'library DIR' {board,mcu}' NAME' 'clock RATE' \
        'time DURATION' 'wave FILE'; do
        grep -Eq -- "^  --$option +[A-Za-z]" <<<"$output"
    done
    [[ $("$BUILD/ht162x-avr" --version) == "ht162x-avr $(ht162x --version | cut -d ' ' -f 2)" ]]
}

@test "a bad option is named" {
    for time in 5 4.7e9s; do
        avr 2 counter --time $time
        said "--time $time: expected a duration such as 500ms"
    done
    avr 2 counter --clock fast
    said 'expected a clock rate'
    avr 2 counter --library .
    said "--library is for a sketch, and $BUILD/firmware/counter.elf is not an .ino file or a folder"
    avr 2 counter --wave none/bus.vcd
    said 'none/bus.vcd: cannot write'
    avr 2 counter --csv same.vcd --wave same.vcd
    said 'named for two outputs'
    avr 2 counter --spi --mcu attiny85 --cs PB0 --wr PB1 --data PB2
    said '--spi: an attiny85 has no hardware SPI'
    run -2 --separate-stderr "$BUILD/ht162x-avr" "$BUILD/firmware/counter.elf"
    said 'name the pins'

    avr 2 counter --rd A6
    said '--rd A6: expected a pin'
}

@test "a bad file is named" {
    avr-objcopy -O ihex "$BUILD/firmware/counter.elf" counter.hex
    avr 2 ./counter.hex
    said './counter.hex: not an ELF file'
    head -c 500 "$BUILD/firmware/counter.elf" >short.elf
    avr 2 ./short.elf
    said 'cut short'
    avr 2 "$BUILD/ht162x-avr"
    said 'not for an AVR. Sketches run on an AVR only.'
    said 'unit-test the driver against the C library'
    avr-objcopy -R .note.gnu.avr.deviceinfo "$BUILD/firmware/counter.elf" nameless.elf
    avr 2 ./nameless.elf
    said 'does not name its MCU'
    avr 2 sketch --mcu attiny13
    said 'too large for the flash'
    avr 2 sketch --mcu esp32
    said "simavr has no 'esp32'. Sketches run on an AVR only."
}
