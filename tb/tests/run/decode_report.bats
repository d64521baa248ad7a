#!/usr/bin/env bats
# What decode and learn print where, for captures and for RAM images.
# shellcheck disable=SC2154  # bats sets $stderr

load ../common

INIT='command SYS EN, BIAS 1/3 4 COM, LCD ON'

# Makes test.vcd from the lines of a script.
capture() {
    script "$@"
    ht162x run test.ht --wave test.vcd &>/dev/null
}

@test "the listing, the report and the diagnosis each appear once, and in one place" {
    capture "$INIT" 'write 0 6' 'bits 011' 'command LCD OFF'
    ht162x decode test.vcd >out 2>error
    [[ $(<out) == *$' = display not driven\n\n╭─ ht1621, not driven'*'Warning    bad-id'* && ! -s error ]]
    ht162x decode test.vcd --quiet >out 2>error
    [[ $(sed -n 3p out) == ╭* && $(<error) == 'ht162x: nothing to show. '* ]]
    ht162x decode test.vcd --json --csv log.csv >out 2>error
    [[ $(wc -l <out) == 1 && ! -s error ]]
    output=$(<out) json_holds '.channels == {cs: "CS", wr: "WR", rd: "RD", data: "DATA", osc: "OSCI"}'
    ht162x decode test.vcd --csv - >out 2>error
    cmp out log.csv
    [[ $(<error) == *'Warning    bad-id'* && $(<error) != *Settings* ]]

    capture "$INIT" 'write 0 1'
    ht162x decode test.vcd --svg - >out 2>error
    [[ $(<out) == '<svg'* && ! -s error ]]
}

@test "a read that DATA did not answer is unknown, unless that is what the RAM holds" {
    capture 'write 1 F' 'write 3 0' 'read 0 0F00'
    # Take the chip's answers out: DATA rests high from the first fall of RD.
    awk '$5 == "RD" { rd = $4 } $5 == "DATA" { data = $4 } $0 == "0" rd { reading = 1 }
        !(reading && $0 == "0" data)' test.vcd >silent.vcd
    run -0 ht162x decode silent.vcd
    says 'READ 0: ?F?? (hex data)'
    run -0 ht162x decode test.vcd
    says 'READ 0: 0F00 (hex data)'
}

@test "a captured OSCI starts the picture with its first edge, and ends it 100 ms after its last" {
    capture 'clock 1048576Hz' 'command XTAL 32K, SYS EN, LCD ON' 'wait 690us' 'pins osc=1' \
        'wait 50us' 'pins osc=0' 'wait 50us' 'pins osc=1' 'wait 50us' 'pins osc=0' 'wait 200ms'
    run -0 --separate-stderr ht162x decode test.vcd --csv -
    [[ ${lines[1]} == 0.00100*,1,* && ${lines[2]} == 0.10115*,0,* ]]
}

@test "RAM images are listed with their labels, and the last is shown" {
    printf '%s\n' '1 = one' '' '30' >images
    run -0 ht162x decode --ram images
    diff - <(head -n 6 <<<"$output") <<'END'
line      1 = display 1 pixel lit, 124 unknown; on: SEG0 COM0
            + labelled "one"
line      3 = display 2 pixels lit, 120 unknown; on: SEG0 COM1

The last image, from line 3. An image has no time or settings, so a running display is assumed.

END
    run -0 ht162x decode --ram images --quiet
    [[ $output == 'The last image, from line 3.'*'IRQ DIS, F128' ]]
    run -0 ht162x decode --ram images --json
    json_holds '.diagnostics == [] and (.images | map(keys)) == [
        ["label", "line", "pixels", "pixels_known", "ram", "ram_known"],
        ["line", "pixels", "pixels_known", "ram", "ram_known"]] and .images[0].label == "one"'
    ((${#lines[@]} == 1))
    ht162x decode --ram images --csv log.csv --quiet
    diff - log.csv <<'END'
time_s,lcd_on,ram,ram_known,line
,1,"10000000000000000000000000000000","10000000000000000000000000000000",1
,1,"30000000000000000000000000000000","11000000000000000000000000000000",3
END
}

@test "a label differs from the reading only by more than blanks, case and look-alikes" {
    printf '%s\n' 'BDC760EB0000 = O I z,S' 'BDC760 = 12.5' 'BDC760 = ???12.5' 'BDC760000000 = 12.' \
        'BDC760000000 = 12.55' '5B0000000000' >images
    run -0 ht162x decode --ram images --panel pdc6x1
    diff - <(grep -v '^line' <<<"$output" | sed -n '1,2p; /^Warning\|^Note/,$p') <<'END'
            ! but the label is "12."
            ! but the label is "12.55"
Warning    label-mismatch, in 2 images
           Line 4 is labelled "12.", but the panel reads "   12.5". Check the label, the panel and --ram-notation.
Note       nibbles-reversed, in 1 image
           With the bits of each nibble reversed, the panel reads "     5". Send data D0 first, unlike the address, or check the order of the panel's commons.
END
    run -0 --separate-stderr ht162x decode --ram images --panel pdc6x1 --allow label-mismatch
    says 'Allowed    label-mismatch, in 2 images'
    run -0 --separate-stderr ht162x decode --ram images --panel pdc6x1 --json
    json_holds '[.diagnostics[].time_ns] == [null, null] and
        [.images[].label_matches] == [true, true, true, false, false, null]'
    [[ -z $stderr ]]
}

@test "a live RAM image is listed and logged before the next comes" {
    mkfifo live
    ht162x decode --ram live --csv log.csv >out 3>&- &
    exec 4>live
    echo 12345678 >&4
    timeout 10 sh -c 'until grep -qs ",1$" log.csv && grep -q "^line" out; do sleep 0.02; done'
    exec 4>&-
    wait $!
}

@test "an endless stream ends when its log cannot be written" {
    refuses '/dev/full: cannot write*' decode - --quiet --csv /dev/full < <(yes $'A0 42 61 00\nA0 7F 61 00')
}

@test "learn describes its capture, with the diagnosis only if that may matter" {
    capture 'write 0 1'
    run -1 --separate-stderr ht162x learn test.vcd
    [[ ${stderr_lines[0]} == 'VCD; CS is '* && ${stderr_lines[1]} == 'ht162x: found no digits in test.vcd: '*. ]]
    capture 'write 0 1' 'bits 011'
    run -1 ht162x learn test.vcd
    says 'Warning    bad-id'
    run -1 ht162x learn - <<<'A0 42 61 00'
    says 'Note       no-timing'
}
