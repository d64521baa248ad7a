#!/usr/bin/env bats
# The lines that run and random add to a report, and the limits of their options.
# shellcheck disable=SC2154  # bats sets $stderr

load ../common

INIT='command SYS EN, BIAS 1/3 4 COM, LCD ON'
faulty=$BUILD/tests/ht162x-faulty

@test "the help of each command fits a terminal, and ends with an example whose options it takes" {
    for command in 'ht162x '{run,decode,learn,random,monitor,panel} 'ht82v24 '{scan,random}; do
        $command --help >help
        run -1 grep '.\{81\}' help
        example=$(tail -n 1 help)
        [[ $example == "  $command "* ]]
        ${example%%>*} --help | diff help -
    done
}

@test "twenty failed expectations are listed, and the rest are counted" {
    printf 'wait 1us\nexpect irq low\n%.0s' {1..20} >test.ht
    run -1 ht162x run test.ht
    says $'\nExpected   0 of 20 held\ntest.ht:2: expected IRQ low, found it high (at 1 us)\n'
    says $'test.ht:40: expected IRQ low, found it high (at 20 us)\nLock-step  240 clocks at 12 MHz'

    printf '%s\n' 'expect irq high' 'expect irq low' >>test.ht
    run -1 ht162x run test.ht
    says 'Expected   1 of 22 held'
    [[ $output == *$'(at 20 us)\n... and 1 more\nLock-step  240 clocks at 12 MHz (20 us), no mismatch' ]]
    run -1 ht162x run test.ht --json
    json_holds '[.expectations, .failed_expectations, (.failures | length), .cycles] == [22, 21, 20, 240]
        and .failures[19] == {line: 40, time_ns: 20000, message: "expected IRQ low, found it high"}
        and (has("channels") or has("first_mismatch") | not)'
}

@test "changes that waited four clocks for their turn are pointed out" {
    script 'pins wr=0' 'pins wr=1' 'pins wr=0' 'pins wr=1'
    run -0 ht162x run test.ht
    [[ $output != *Sampling* && $output != *Expected* ]]
    echo 'pins wr=0' >>test.ht
    run -0 ht162x run test.ht
    says $'\nSampling   the pins outran the clock, so changes waited up to 334 ns for their turn\n'
}

@test "a mismatch comes with the way to see it" {
    script 'command TONE 2K, TONE ON, SYS EN'
    run -1 "$faulty" run test.ht
    diff - <(tail -n 2 <<<"$output") <<'END'
           to see it, run again with --wave mismatch.fst --wave-from 0us --wave-to 1305us
           and open it with 'make waves WAVE=mismatch.fst' or in GTKWave: lockstep.mismatch rises there
END
    run -1 "$faulty" run test.ht --wave own.vcd
    [[ $output == *"in the model
           open it with 'make waves WAVE=own.vcd' or in GTKWave: lockstep.mismatch rises there" ]]

    run -1 "$faulty" random --seed 7 --no-shrink --save whole.ht
    [[ $output == *$'stopped by a mismatch\nSaved as whole.ht, in which:\nLock-step '*us ]]
    (($(wc -l <whole.ht) > 400))
}

@test "random says what it ran" {
    run -0 ht162x random --chip ht1622 --block-ram --clock 1048576 --seed 3 --cycles 5000 --json --panel dm8ba10
    json_holds '[.chip, .seed, .cycles, .block_ram, has("text"), has("saved")] ==
        ["ht1622", 3, 5000, true, true, false]'
    bins=$(jq -r '"\(.bins.hit) of \(.bins.total)"' <<<"$output")
    ht162x random --chip ht1622 --block-ram --clock 1048576 --seed 3 --cycles 5000 >summary
    diff summary - <<<"ht1622 with block RAM, seed 3: 5000 clocks, $bins bins, no mismatch"
    run -0 ht162x random --cycles 1
    [[ $output == 'ht1621, seed 1: 1 clocks, '* && $(echo *) == summary ]]
}

@test "an input may last up to the limit, and a script's looking 1% more" {
    script 'write 0 1' 'wait 855us'
    ht162x run test.ht --wave test.vcd
    ht162x run test.vcd --max-time 1ms
    message='the capture goes on to 1 ms, beyond the limit of 999.999 us for run; use decode, or raise --max-time'
    refuses "test.vcd: $message" run test.vcd --max-time 999999ns --vectors -
    [[ -z $output ]]
    refuses "standard input: $message" run - --max-time 999999ns <test.vcd
    ht162x run <(cat test.vcd)

    # Each change takes a clock. 100 us are 1200, and the last change may take three more to show.
    printf 'pins wr=0\npins wr=1\n%.0s' {1..608} >test.ht
    ht162x run test.ht --max-time 100us
    echo 'pins wr=0' >>test.ht
    refuses 'test.ht:1217: the script would last more than 100 us*' run test.ht --max-time 100us

    script "$INIT"
    run -0 ht162x run test.ht --max-time 1ms --json
    json_holds .lcd_on
}

one_edge_after() {
    script 'clock 1048576Hz' "$1" 'write 0 F' 'pins osc=1' 'wait 1ms'
    ht162x run test.ht --wave test.vcd --wave-to 1ms &>/dev/null
}

@test "a capture with one edge of OSCI gets a nominal clock, and run says so" {
    one_edge_after "$INIT, EXT 256K"
    run -0 --separate-stderr ht162x run test.vcd --json --clock 1048576
    json_holds '.lcd_on and .glass.frame_hz == 64'
    [[ $stderr == 'ht162x: the capture holds no whole period of OSCI, so the frame rate is that of a nominal clock' ]]
    run -0 --separate-stderr ht162x run test.ht --json --clock 1048576
    json_holds '.lcd_on | not'
    [[ -z $stderr ]]
    for first in "$INIT" 'command EXT 256K'; do
        one_edge_after "$first"
        run -0 ht162x run test.vcd --clock 1048576
        [[ ${lines[0]} == 'VCD in steps of '* && $output != *nominal* ]]
    done
}

@test "a glass that stands still shows nothing, known or not" {
    script 'write 0 F' 'osc 256kHz' 'command EXT 256K' 'osc off'
    run -0 ht162x run test.ht --assume-init --json --clock 1048576
    json_holds '(.lcd_on | not) and (.pixels | all(test("^0+$"))) and (.pixels_known | all(test("^1+$")))'
}
