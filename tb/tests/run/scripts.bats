#!/usr/bin/env bats

load ../common

@test "every scenario holds, with no mismatch" {
    for scenario in "$SCENARIOS"/*.ht; do
        run -0 ht162x run "$scenario" --json
        json_holds '.mismatches == 0 and .expectations > 0 and .failed_expectations == 0'
    done
}

@test "the scenarios for any chip hold on every chip, at both clocks" {
    for chip in $FAMILY; do
        run -0 ht162x run "$SCENARIOS/ram.ht" --chip "$chip" --json
        json_holds ".chip == \"$chip\""
        run -0 ht162x run "$SCENARIOS/watchdog.ht" --chip "$chip" --clock 1048576
    done
}

@test "a script that ends on a write still shows its picture" {
    script 'command SYS EN, BIAS 1/3 4 COM, LCD ON' 'write 0 AFAD6CE5C760'
    run -0 ht162x run test.ht --panel pdc6x1 --json
    json_holds '.text == "123456" and .lcd_on and .ram == "AFAD6CE5C76000000000000000000000"'
    json_holds '.diagnostics == [] and .cycles > 12e6 / 64'
}

@test "the picture comes from the levels: commons beyond the duty stay dark" {
    script 'command SYS EN, BIAS 1/3 2 COM, LCD ON' 'write 0 F' \
        'expect pixel 0 1 on' 'expect pixel 0 2 off'
    run -0 ht162x run test.ht
    says 'RMS on 0.745, off 0.333, DC 0.000'
}

@test "OSCI is supplied for a crystal, unless --no-osc withholds it" {
    script 'command XTAL 32K, SYS EN, BIAS 1/3 4 COM, LCD ON' 'write 0 60' 'wait 50ms'
    run -0 ht162x run test.ht --panel pdc6x1 --json
    json_holds '.lcd_on and .text == "     1"'
    run -0 --separate-stderr ht162x run test.ht --panel pdc6x1 --json --no-osc
    json_holds '(.lcd_on | not) and .text == "      " and .glass.dc > 0.3'
    json_holds '.diagnostics[0].id == "not-displayed"'
}

@test "names, numbers and units can be written in several ways" {
    script 'COMMAND sys_en,lcd-on , 0b00101001, 64 # comment' 'write 0x1E 0xA b' 'wait 1.5 MS' \
        'wait 2µs' 'wait 1 clock' 'speed 0.05MHz' 'Read 030 AB' 'bits 110 011110 rrrr'
    run -0 ht162x run test.ht --json
    json_holds '(.ram | endswith("AB")) and .lcd_on and .settings.commons == 4'
}

@test "a script saved by Windows or piped in reads the same" {
    sed 's/$/\r/' "$SCENARIOS/demo.ht" | iconv -t UTF-16 >windows.ht
    wanted=$(ht162x run "$SCENARIOS/demo.ht" --json)
    [[ $(ht162x run windows.ht --json) == "$wanted" ]]
    [[ $(ht162x run - --json <"$SCENARIOS/demo.ht") == "$wanted" ]]
}

@test "any space is a space, and quotes keep what is in them" {
    nbsp=$'\xC2\xA0' zero_width=$'\xE2\x80\x8B'
    printf '%s\n' '[icons]' "low${nbsp}battery = SEG0 COM0" 'C#;1 = SEG0 COM1' >my.ini
    script "${nbsp}command${nbsp}SYS${nbsp}EN, LCD ON$zero_width" "$nbsp" "write 0${nbsp}1" \
        "expect icon$nbsp\"low${nbsp}battery\"${nbsp}on" 'expect icon "low battery" on' \
        'expect icon "C#;1" off # "why"'
    run -0 ht162x run test.ht --panel my.ini
    says '3 of 3 held'
}

@test "a script's glass must fit the chip that is used" {
    script 'glass dm8ba10' 'command SYS EN'
    refuses 'test.ht:1: panel dm8ba10 uses*ht1621 lacks*' run test.ht
    ht162x run test.ht --chip ht1622
    ht162x run test.ht --panel pdc6x1
}

@test "a slow OSCI gives the same slow frames from a script and from its waveform" {
    for hz in 32768 8192 1024; do
        script "osc ${hz}Hz" 'command EXT 256K, SYS EN, BIAS 1/3 4 COM, LCD ON' 'write 0 F' 'wait 5ms'
        for input in 'test.ht --wave own.vcd' own.vcd; do
            # shellcheck disable=SC2086  # it is several words
            run -0 ht162x run $input --clock 1048576 --json
            json_holds ".lcd_on and .glass.dc == 0 and (.glass.frame_hz * 4096 / $hz - 1 | fabs) < 0.01"
        done
    done
}

@test "an expectation waits for a slow frame, but a stopped clock is DC" {
    script 'chip ht1622' 'clock 1048576Hz' 'osc 1kHz' 'command EXT 32K, SYS EN, LCD ON' 'write 0 1' \
        'expect pixel 0 0 on' 'osc off'
    for input in 'test.ht --wave own.vcd' 'own.vcd --chip ht1622 --clock 1048576'; do
        # shellcheck disable=SC2086  # it is several words
        run -0 --separate-stderr ht162x run $input --json
        json_holds '(.lcd_on | not) and .glass.dc > 0'
    done
}

@test "a bus faster than the clock loses nothing, and is diagnosed" {
    script 'speed 100MHz' 'write 0 1234' 'read 0 1234'
    run -0 ht162x run test.ht
    says timing-wr
    says 'the pins outran the clock'
    run -1 ht162x run test.ht --strict
}

@test "--assume-init starts both sides running" {
    script 'write 0 60' 'expect text "1"'
    run -0 ht162x run test.ht --panel pdc6x1 --assume-init --strict
    run -1 ht162x run test.ht --panel pdc6x1
}

@test "every kind of expectation can fail, and says what it found" {
    script 'glass pdc6x1' 'command SYS EN, BIAS 1/3 4 COM, LCD ON, TONE ON' 'write 0 60' \
        'read 0 61' 'modify 0 5->6' 'expect ram 1 F' 'expect irq low' 'expect irq 128Hz' \
        'expect tone 2kHz' 'expect tone off' 'expect lcd off' 'expect pixel 0 0 on' \
        'expect text "2"' 'expect icon "battery1" on' 'expect tone 4kHz'
    run -1 ht162x run test.ht
    says '1 of 12 held'
    says 'test.ht:4: expected 1 at address 1, found 0'
    says 'test.ht:5: expected 5 at address 0, found 6'
    says 'test.ht:6: expected F at address 1, found 0'
    says 'test.ht:7: expected IRQ low, found it high'
    says 'test.ht:8: expected 128 Hz on IRQ, found no whole period'
    says 'test.ht:9: expected 2 kHz on BZ, found 4.09'
    says 'test.ht:10: expected no tone'
    says 'test.ht:11: expected the LCD off, found it on'
    says 'test.ht:12: expected SEG0 COM0 on, found it off'
    says 'test.ht:13: expected the panel to read "2", found "     1"'
    says 'test.ht:14: expected battery1 on, found it off'
    run -1 ht162x run test.ht --json
    json_holds '.failed_expectations == 11 and .failures[0].line == 4 and .mismatches == 0'
}

@test "a mistake gets its file, its line and what was expected" {
    while IFS='|' read -r line message; do
        script 'write 0 1' "$line"
        run -2 ht162x run test.ht
        says "test.ht:2: $message"
        ((${#lines[@]} == 1))
    done <<'END'
wirte 0 1|expected a statement (command, write,
command|expected a command's name or a code from 0x00 to 0xFF, found nothing
command 256|expected a command's name or a code
command SYS ENABLE|the ht1621 has no command 'SYS ENABLE'; expected SYS EN, or a code
command BIAS 1/3|the ht1621 has no command 'BIAS 1/3'; expected BIAS 1/3 2 COM, BIAS 1/3 3 COM,
command QUIT|the ht1621 has no command 'QUIT'; expected a name from its datasheet
write 64 0|expected an address from 0 to 63, found '64'
write 0|expected nibbles, one hex digit an address, found nothing
write 0 0x5A|expected nibbles, one hex digit an address, found '0x5A'
write 0 ?|expected nibbles
modify 0 A5|expected an old and a new nibble, such as A->5
bits 102|expected 0, 1, or r for an RD pulse, found '2'
pins cs=2|expected cs, wr, rd, data, osc or rst with a level
pins cs=0 cs=1|expected each pin once
reset now|expected the end of the line, found 'now'
wait 10|expected a time such as 10ms
wait -1ms|expected a time such as 10ms
wait 1e30s|the script would last more than 600 s
speed 0Hz|expected a frequency such as 100kHz
speed 1e9MHz|expected 0.01 Hz to 500 MHz
osc 7MHz|expected at most 6 MHz
expect rom|expected ram, irq, tone, lcd, pixel, text, icon or field
expect ram 31 00|expected addresses within the ht1621's RAM
expect pixel 0 4 on|expected a COM from 0 to 3
expect lcd maybe|expected 'on' or 'off'
expect text 123|expected text in double quotes
expect text "123"|expected a panel to read
chip ht1622|expected 'chip' above the first statement
END
}

@test "a command that the chip lacks is an error that says who has it" {
    script 'command TONE ON'
    refuses "test.ht:1: the ht1622 has no command 'TONE ON' (the ht1621 has)*" run test.ht --chip ht1622
}

@test "bad usage exits with 2 and names the cause" {
    script 'write 0 1'
    while IFS='|' read -r arguments message; do
        read -ra words <<<"$arguments"
        run -2 ht162x "${words[@]}"
        says "$message"
    done <<'END'
|no command given
fly|unknown command 'fly'
run|run needs a FILE
run absent.ht|absent.ht
run test.ht extra|unexpected argument 'extra'
run test.ht --colour|unknown option --colour
run test.ht --chip|--chip needs a value
run test.ht --json=yes|--json takes no value
run test.ht --chip ht9999|unknown chip 'ht9999'; expected one of ht1620
run test.ht --vdd 4|limits for 3 and 5 volts
run test.ht --clock 5MHz|no ht1621 at 5000000 Hz
run test.ht --cs D0|this is a script
run test.ht --svg test.ht|this is an input
run test.ht --svg a.vcd --wave ./a.vcd|named for two outputs
run test.ht --svg nowhere/a.svg|cannot write
run test.ht --wave a.txt|must end in .fst or .vcd
run test.ht --wave-to 1ms|need --wave
run test.ht --wave a.vcd --wave-from 1s|the run ends at
run test.ht --wave a.vcd --wave-from 2ms --wave-to 1ms|must be later
run test.ht --wave a.vcd --wave-pixel 32,0|from 0,0 to 31,3
random --cycles lots|expected a whole number
END
    [[ $(ls) == test.ht && $(<test.ht) == 'write 0 1' ]]
}
