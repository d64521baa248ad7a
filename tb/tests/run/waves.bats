#!/usr/bin/env bats

load ../common

@test "a waveform has both sides, a pixel's voltage and the commands by name" {
    script 'command SYS EN, BIAS 1/3 4 COM, LCD ON' 'write 0 2' 'wait 40ms'
    run -0 ht162x run test.ht --wave test.vcd --wave-pixel 0,1
    [[ $(changes_of test.vcd rtl com0) == "$(changes_of test.vcd model com0)" ]]
    [[ $(changes_of test.vcd rtl com0 | cut -d' ' -f2 | sort -u | xargs) == '000 001 010 011' ]]
    [[ $(changes_of test.vcd rtl pixel | cut -d' ' -f2 | sort -gu | xargs) == \
        '-1 -0.333333333 0 0.333333333 1' ]]
    [[ $(changes_of test.vcd lockstep mismatch) == '0 0' ]]
    lcd_on=$(printf 'LCD ON ' | perl -ne 'print unpack "B*"')
    changes_of test.vcd bus command | grep -q " $lcd_on"
}

@test "a window keeps only its own time, and starts with every value" {
    run -0 ht162x run "$SCENARIOS/demo.ht" --wave test.vcd --wave-from 10ms --wave-to 12.5ms
    [[ $(grep '^#' test.vcd | sed -n '1p;$p' | xargs) == '#10000000 #12500000' ]]
    [[ $(changes_of test.vcd rtl bias) == '10000000 011' ]]
}

# Every change of every signal, by time and name.
all_changes() {
    awk '$1 == "$scope" { scope = $3 }
         $1 == "$var" { name[$4] = scope "." $5 }
         /^#/ { time = substr($1, 2) }
         /^[01]/ { print time, name[substr($1, 2)], substr($1, 1, 1) }
         /^b/ { print time, name[$2], $1 }
         /^r/ { print time, name[$2], substr($1, 2) + 0 }' "$1" | sort
}

@test "every signal of the largest chip is the same in FST as in VCD" {
    script 'command SYS EN, LCD ON, TONE 2K' 'write 188 5A3C' 'read 189 A' 'wait 16ms'
    for format in vcd fst; do
        ht162x run test.ht --chip ht1626 --clock 1048576 --wave "test.$format" --wave-pixel 47,2
    done
    fst2vcd test.fst >back.vcd
    all_changes test.vcd >written
    all_changes back.vcd | diff written -
    grep -q ' rtl.pixel 1$' written
}

@test "FST holds the same as VCD, and a second of chip time is small" {
    script 'command SYS EN, LCD ON, TONE 4K' 'write 0 5A5A5A5A5A5A5A5A' 'wait 1s'
    ht162x run test.ht --chip ht1622 --clock 1048576 --wave test.vcd
    ht162x run test.ht --chip ht1622 --clock 1048576 --wave test.fst
    fst2vcd test.fst >back.vcd
    [[ $(changes_of back.vcd rtl com7) == "$(changes_of test.vcd rtl com7)" ]]
    (($(changes_of back.vcd rtl bz | wc -l) > 8192))
    (($(wc -c <test.vcd) < 1000000 && $(wc -c <test.fst) < 100000))
}

@test "a waveform plays back as a capture" {
    wanted=$(ht162x run "$SCENARIOS/demo.ht" --wave test.vcd --json | jq -c '[.ram, .text]')
    run -0 ht162x run test.vcd --panel pdc6x1 --json --strict
    json_holds "[.ram, .text] == $wanted and .mismatches == 0"
}

@test "the saved view names only signals that exist, and every common" {
    ht162x run "$SCENARIOS/ram.ht" --chip ht1626 --wave test.vcd
    view_fits ht162x.gtkw test.vcd
    (($(grep -c '\.com[0-9]' viewed) == 32))
}

@test "a run that fails leaves an older output as it was" {
    echo precious >old.vcd
    script 'write 0 1'
    run -2 ht162x run test.ht --wave old.vcd --wave-from 1s
    [[ $(<old.vcd) == precious && $(echo *) == 'old.vcd test.ht' ]]
}

@test "a capture of absurd length is refused before it is simulated" {
    ht162x run "$SCENARIOS/demo.ht" --wave test.vcd
    echo '#1000000000000000' >>test.vcd
    refuses '*beyond the limit of 600 s*' run test.vcd
}
