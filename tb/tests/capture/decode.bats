#!/usr/bin/env bats

load ../common

corpus=$BATS_TEST_DIRNAME/corpus

# Makes test.vcd from the lines of a script.
capture() {
    script "$@"
    ht162x run test.ht --wave test.vcd >/dev/null
}

# The transcript in $output, without its times.
transcript() {
    sed -n 's/^ *[0-9]*\.[0-9]\{6\} //p' <<<"$output"
}

@test "transactions and display changes are timed" {
    run -0 ht162x decode "$corpus/meter.csv" --panel pdc6x1
    diff - <(sed -n 1,10p <<<"$output") <<'END'
CSV; CS is 'Channel 1' (by traffic), WR is 'Channel 2' (by traffic), DATA is 'Channel 0' (by traffic), no RD

   0.000100   SYS EN (0x01)
   0.000310 + BIAS 1/3 4 COM (0x29)
   0.000400 + LCD ON (0x03)
   0.000400 = display "      "
   0.000605   WRITE 0: BDC760 (hex data)
   0.000935 = display "   12.5"
   0.500940   WRITE 0: BF (hex data)
   0.501110 = display "   12.6"
END
    says 'Note       ram-not-written'
    [[ $output != *Warning* ]]
}

@test "every kind of frame has its line" {
    capture 'write 30 1234' 'read 30 12' 'modify 30 1->A 2->B' 'command 0xFF' 'bits 011 1' 'bits 1' \
        'bits 101 000000 1000 11' 'bits 110 000000' "write 0 $(printf '5%.0s' {1..33})"
    run -0 ht162x decode test.vcd
    diff - <(transcript) <<'END'
  WRITE 30: 1234 (hex data)
  READ 30: 12 (hex data)
  READ-MODIFY-WRITE 30: 1->A 2->B (hex data)
  unknown command (0xFF)
  bad ID 011, 1 bit left over
  no ID, 1 bit left over
  WRITE 0: 1 (hex data)
+ 2 bits left over
  READ 0: no whole nibble was clocked out by RD
  WRITE 0: 55555555 55555555 55555555 55555555 (hex data)
+ WRITE 32: 5 (hex data)
END
}

@test "a waveform from run decodes to the same state and diagnosis" {
    for name in demo clock-sources; do
        run -0 --separate-stderr ht162x run "$SCENARIOS/$name.ht" --wave test.vcd --json
        # Whether unwritten RAM shows depends on the panel, which only the script names.
        state='[.ram, .lcd_on, [.diagnostics[].id] - ["ram-not-written"]]'
        wanted=$(jq -c "$state" <<<"$output")
        run -0 --separate-stderr ht162x decode test.vcd --json
        json_holds "$state == $wanted"
    done
}

@test "run and decode agree on a capture, from a file or a stream" {
    keys='[.ram, .ram_known, .lcd_on, .pixels, .diagnostics, .channels]'
    for options in '' --assume-init '--chip ht1622 --vdd 3'; do
        read -ra options <<<"$options"
        wanted=$(ht162x decode "$corpus/blank.vcd" --json "${options[@]}" | jq -c "$keys")
        for command in run decode; do
            run -0 --separate-stderr ht162x "$command" - --json "${options[@]}" < <(cat "$corpus/blank.vcd")
            json_holds "$keys == $wanted and .channels.wr == \"CLK\" and .channels.rd == null"
        done
    done
}

@test "the diagnosis says why the display is blank, and --strict fails on it" {
    run -0 ht162x decode "$corpus/blank.vcd" --quiet
    says 'Send SYS EN.'
    says 'low 1000 ns (needs 1670 ns)'
    [[ -z $(transcript) ]]
    run -1 ht162x decode "$corpus/blank.vcd" --strict
    run -0 ht162x decode "$corpus/meter.csv" --strict
    run -0 ht162x decode "$corpus/blank.vcd" --assume-init --panel pdc6x1 --json
    json_holds '.text == "?????4" and [.diagnostics[].id] == ["timing-wr"]'
}

@test "--vdd chooses the limits" {
    capture 'speed 200kHz' 'command SYS EN'
    run -0 ht162x decode test.vcd --strict
    run -1 ht162x decode test.vcd --strict --vdd 3
    says timing-wr
}

@test "the log has each picture once, and --settle drops those that flash by" {
    capture 'command SYS EN, BIAS 1/3 4 COM, LCD ON' 'write 0 60' 'wait 3ms' 'write 0 60' \
        'write 20 F' 'wait 3ms' 'write 0 C7' 'write 2 60' 'wait 6ms' 'command LCD OFF'
    ht162x decode test.vcd --panel pdc6x1 --csv log.csv
    [[ $(cut -d, -f2,4 log.csv | tr -d ' "' | xargs) == 'lcd_on,text 1, 1,1 1,2 1,12 0,' ]]
    run -0 ht162x decode test.vcd --panel pdc6x1 --csv - --settle 5ms
    [[ $(cut -d, -f2,4 <<<"$output" | tr -d ' "' | xargs) == 'lcd_on,text 1,1 1,12 0,' ]]
    run -0 ht162x decode test.vcd --csv -
    [[ ${lines[0]} == time_s,lcd_on,ram && ${lines[3]} == *',1,"60000000000000000000F00000000000"' ]]
}

@test "a picture shows while CS stays low, if the host pauses" {
    # The last write stops for a second after its first nibble, which is changed from B to 3.
    awk -F, -v OFS=, '$1 + 0 > 0.501072 { $1 = sprintf("%.9f", $1 + 1) } 1' "$corpus/meter.csv" |
        sed '/^0.501065/,/^0.501070/s/,1,0,/,0,0,/' >paused.csv
    run -0 ht162x decode paused.csv
    diff - <(transcript | tail -4) <<'END'
  WRITE 0: 3 (hex data)
= display 12 pixels lit; off: SEG0 COM3
+ WRITE 1: F (hex data)
= display 13 pixels lit; on: SEG1 COM1
END
}

@test "a captured OSCI that stops blanks the display" {
    capture 'osc 32768Hz' 'command XTAL 32K, SYS EN, BIAS 1/3 4 COM, LCD ON' 'write 0 60' \
        'wait 10ms' 'osc off' 'wait 300ms'
    run -0 ht162x decode test.vcd
    says '= display 2 pixels lit'
    [[ $output =~ \ 0\.11[0-9]+\ =\ display\ not\ driven ]]
}

@test "names stay plain text in every output" {
    printf '%s\n' '[icons]' '@SUM(1) = SEG0 COM0' '<b>&"x" = SEG0 COM1' >odd.ini
    sed $'1s/Channel 1/\e[2J"\\\\/' "$corpus/meter.csv" >odd.csv
    run -0 ht162x decode odd.csv --panel odd.ini --csv log.csv --svg last.svg
    [[ $output != *$'\e'* ]]
    [[ $(head -1 log.csv) == "time_s,lcd_on,ram,text,\"'@SUM(1)\",\"<b>&\"\"x\"\"\"" ]]
    [[ $(xmllint --xpath 'string(/*)' last.svg) == *'<b>&"x"'* ]]
    run -0 ht162x decode odd.csv --panel odd.ini --json
    json_holds '.channels.cs == "?[2J\"\\" and .icons["<b>&\"x\""]'
}

@test "Ctrl-C ends a live stream and keeps its log" {
    mkfifo live
    env --default-signal=INT ht162x decode live --panel pdc6x1 --csv log.csv >out 3>&- &
    decoder=$!
    # More than a pipe holds, so the decoder is reading by the time it has all been written.
    exec 4>live
    { cat "$corpus/meter.csv" && printf '1,1,1,1\n%.0s' {1..40000} && printf '2,1'; } >&4
    kill -INT "$decoder"
    wait "$decoder"
    exec 4>&-
    [[ $(tail -1 log.csv) == *'"   12.6"'* ]]
    grep -q '^Settings' out
}

@test "a long run shows progress, but only on a terminal" {
    # More than a pipe holds comes first, so the pause starts only once the decoder has.
    slow="{ cat $corpus/meter.csv; yes 1,1,1,1 | head -40000; sleep 1.7; yes 1,1,1,1 | head -9000; }"
    run -0 command script -qec "$slow | ht162x decode - --quiet 2>&1" /dev/null
    says 's so far'
    run -0 bash -c "$slow | ht162x decode - --quiet 2>&1"
    [[ $output != *'so far'* ]]
}
