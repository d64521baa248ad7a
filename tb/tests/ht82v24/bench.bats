#!/usr/bin/env bats
# shellcheck disable=SC2154  # bats sets $output

bats_require_minimum_version 1.5.0

setup() {
    root=$BATS_TEST_DIRNAME/../../..
    PATH=$BUILD:$PATH
    cd "$BATS_TEST_TMPDIR" || return
}

refuses() {
    run -2 ht82v24 "${@:2}"
    [[ $output == "ht82v24: "*"$1"* && $output != *$'\n'* ]]
}

icarus() {
    iverilog -g2005 -o bench.vvp "$@" "$root"/tb/ht82v24/plain_bench.v "$root"/rtl/ht82v24/*.v &&
        vvp -n bench.vvp
}

@test "a seed repeats exactly, and another seed differs" {
    run -0 ht82v24 random --seed 5 --steps 1e4 --wave first.vcd
    [[ $output == 'Lock-step: 1'????' steps in '*', no mismatch' ]]
    ht82v24 random --seed 5 --steps 1e4 --wave again.vcd
    ht82v24 random --seed 6 --steps 1e4 --wave other.vcd
    cmp first.vcd again.vcd
    run -1 cmp -s first.vcd other.vcd
}

@test "lock-step catches a planted fault, and its advice shows it in a waveform" {
    run -1 ht82v24 random --variant faulty --steps 1e5
    [[ $output =~ 'at step '[0-9]+' ('.*'): d is 0x'(.*)' in the RTL and 0x'(.*)' in the model' ]]
    [[ ${BASH_REMATCH[1]} != "${BASH_REMATCH[2]}" ]]
    read -ra advice <<<"${output##*add: }"
    run -1 ht82v24 random --variant faulty --steps 1e5 "${advice[@]}"
    fst2vcd mismatch.fst >mismatch.vcd
    id=$(awk '$5 == "mismatch" { print $4 }' mismatch.vcd)
    [[ $(grep -xF -e "0$id" -e "1$id" mismatch.vcd | head -2 | cut -c1 | xargs) == '0 1' ]]
}

@test "the demo's scan matches the card, and its waveform has every signal of the view" {
    run -0 ht82v24 scan --png card.png --wave scan.vcd
    [[ $output == *'from the card: 0 of 65535'*'no mismatch' ]]
    [[ $(head -c 4 card.png | tail -c 3) == PNG ]]
    awk '$1 == "$scope" { scope = $3 }
         $1 == "$var" { print scope "." $5 ($6 == "$end" ? "" : $6) }' scan.vcd >signals
    grep '^[a-z]' "$root/tb/views/ht82v24.gtkw" >viewed
    run -1 grep -vxFf signals viewed
}

@test "bad usage gets one line, and leaves an older file alone" {
    echo old >old.png
    refuses 'scan or random'
    refuses "see 'ht82v24 scan --help'" scan --colour
    refuses "found 'wm'" scan --format wm
    refuses 'expected 1, 2 or 3' scan --channels 4
    refuses 'no 2-channel mode in the wm-8x2' scan --format wm-8x2 --channels 2 --png old.png
    refuses 'no 3-channel mode in the wm-4x4' scan --format wm-4x4 --channels 3 --wave new.vcd
    refuses 'missing/card.png' scan --png missing/card.png
    refuses 'same.vcd' scan --png same.vcd --wave same.vcd
    refuses "no variant 'fast'" random --variant fast
    refuses "--seed: expected a whole number, found 'x'" random --seed x
    refuses 'at least 1' random --steps 0
    refuses '--wave-to needs --wave' random --wave-to 1us
    refuses 'later than' random --wave new.vcd --wave-from 2us --wave-to 1us
    refuses 'the run ends at' random --steps 10 --wave new.vcd --wave-from 1s
    [[ $(echo ./*.png* ./*.vcd*) == './old.png ./*.vcd*' && $(<old.png) == old ]]
}

@test "the plain Verilog bench passes under Icarus, with no X or Z" {
    run -0 icarus
    [[ $output == PASS* ]]
    run -0 icarus -Pplain_bench.ADI_LATENCY=24
    [[ $output == PASS* ]]
    run -0 icarus -Pplain_bench.CLOCKS_AT_START=1
    [[ $output == PASS* ]]
}

@test "the plain Verilog bench passes under Verilator" {
    run -0 "$BUILD/tests/ht82v24/plain_bench"
    [[ $output == PASS* ]]
}

@test "a latency out of range is refused by name" {
    for latency in 0 25; do
        run ! icarus -Pplain_bench.ADI_LATENCY="$latency"
        [[ $output == *latency_is_out_of_range* ]]
    done
}
