#!/usr/bin/env bats

load ../common

rejects() {
    PROGRAM=ht82v24 refuses "*$1*" "${@:2}"
    [[ -z $output ]]
}

icarus() {
    iverilog -g2005 -o bench.vvp "$@" "$ROOT"/tb/ht82v24/plain_bench.v "$ROOT"/rtl/ht82v24/*.v &&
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
    [[ ${lines[0]} == 'Scanned 480 x 300 pixels: adi-8x2, 3-channel, CDS' ]]
    [[ ${lines[1]} == 'Largest difference from the card: 0 of 65535 (1 allowed)' ]]
    [[ ${lines[2]} == *'no mismatch' ]]
    [[ $(head -c 4 card.png | tail -c 3) == PNG ]]
    view_fits ht82v24.gtkw scan.vcd
    echo older >log
    ht82v24 scan --png - >>log
    cmp log <(echo older && cat card.png)
}

@test "a scan in nibbles has one channel, and fails on a mismatch though its picture passes" {
    run -1 ht82v24 scan --format wm-4x4 --sha --variant faulty
    [[ $output == *'wm-4x4, 1-channel, SHA'*': 1 of 65535 (1 allowed)'*'with a mismatch'* ]]
}

# With these latencies, the reference is sampled together with the video.
@test "a scan fails on a wrong picture though the RTL and the model agree" {
    run -1 ht82v24 scan --format wm-4x4 --variant shortest
    [[ $output == *'no mismatch' ]]
}

@test "a waveform lasts 100 us unless its end is given, and the seed is 1" {
    ht82v24 random --steps 2e4 --wave default.vcd --wave-from 5us
    ht82v24 random --steps 2e4 --wave given.vcd --wave-from 5us --wave-to 105us --seed 1
    cmp default.vcd given.vcd
    [[ $(grep '^#' given.vcd | sed -n '1p;$p' | xargs) == '#5000 #105000' ]]
}

@test "the help describes each command and option" {
    run -0 ht82v24 --help
    [[ $output == *'front end.'*'scan '*'Scan a test card'*'random '*'Run the RTL'* ]]
    run -0 ht82v24 scan --help
    [[ $output == *'rebuilt from'*'runs in lock-step.'* ]]
    [[ $(grep -Ec '^  --(sha|[a-z-]+ [A-Z]+) +[a-z1]' <<<"$output") == 8 ]]
    run -0 ht82v24 random --help
    [[ $output == *'Proper lines'*'after a mismatch.'* ]]
    [[ $(grep -Ec '^  --[a-z-]+ [A-Z]+ +[a-z]' <<<"$output") == 6 ]]
}

@test "bad usage gets one line, and leaves an older file alone" {
    echo old >old.png
    rejects 'scan or random'
    rejects "see 'ht82v24 scan --help'" scan --colour
    rejects "found 'wm'" scan --format wm
    rejects 'expected 1, 2 or 3' scan --channels 4
    rejects "expected 1, 2 or 3, found '0'" scan --channels 0
    rejects "--channels: expected a whole number" scan --channels all
    rejects 'no 2-channel mode in the wm-8x2' scan --format wm-8x2 --channels 2 --png old.png
    rejects 'no 3-channel mode in the wm-4x4' scan --format wm-4x4 --channels 3 --wave new.vcd
    rejects 'missing/card.png' scan --png missing/card.png
    rejects 'same.vcd' scan --png same.vcd --wave same.vcd
    rejects "no variant 'fast'" random --variant fast
    rejects "--seed: expected a whole number, found 'x'" random --seed x
    rejects 'at least 1' random --steps 0
    rejects '--wave-to needs --wave' random --wave-to 1us
    rejects '--wave-from needs --wave' random --wave-from 1us
    rejects "--steps: expected a whole number" random --steps x
    for end in from to; do
        rejects "--wave-$end: expected a time such as 20us" random --wave new.vcd --wave-$end x
    done
    rejects 'must end in' random --wave new.txt
    rejects 'later than' random --wave new.vcd --wave-from 2us --wave-to 1us
    rejects 'later than' random --wave new.vcd --wave-from 2us --wave-to 2us
    rejects 'the run ends at' random --steps 10 --wave new.vcd --wave-from 1s
    [[ $(echo ./*.png* ./*.vcd*) == './old.png ./*.vcd*' && $(<old.png) == old ]]
}

@test "the plain Verilog bench passes under Icarus, with no X or Z" {
    for setting in '' ADI_LATENCY=24 CLOCKS_AT_START=1; do
        run -0 icarus ${setting:+"-Pplain_bench.$setting"}
        [[ $output == PASS* ]]
    done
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
