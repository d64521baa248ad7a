#!/usr/bin/env bats
# ht162x learn without labels, as a user meets it.
# shellcheck disable=SC2154  # bats sets $stderr

load ../common

# Two digits, each a byte with stroke a in its lowest bit.
SHAPES=(3F 06 5B 4F 66 6D 7D 07 7F 6F)

learn_images() {
    run "$1" --separate-stderr ht162x learn --ram images.txt --ram-notation bytes
}

@test "the learnt panel reads a capture that has no init" {
    awk -f "$ROOT/scripts/made-up-meter.awk" >meter.csv
    ht162x learn meter.csv >meter.ini
    run -0 ht162x decode meter.csv --panel meter.ini --assume-init --json
    json_holds '.text == "139.3" and (.icons | keys) == ["seg1_com3"]'
}

@test "a counter in RAM images is learnt with nothing unsure" {
    for value in {10..99} {00..09}; do echo "${SHAPES[${value:1}]} ${SHAPES[${value::1}]}"; done >images.txt
    learn_images -0
    [[ $output != *unsure* && $stderr == *'"10" on line 1'* ]]
}

@test "one digit that counts to 9 once is enough" {
    printf '%s\n' "${SHAPES[@]}" >images.txt
    learn_images -0
    says $'a = SEG0 COM0\nb = SEG0 COM1'
}

@test "two digits that always agree are both found, and marked" {
    for shape in "${SHAPES[@]}"; do echo "$shape $shape"; done >images.txt
    learn_images -0
    says 'a = SEG0 COM0  ; unsure'
    says 'g = SEG3 COM2  ; unsure'
    [[ $stderr == *'"99" on line 10'* && $stderr == *'fits just as well'* ]]
}

@test "a last BIAS command and a fast clock change nothing" {
    {
        echo 'command BIAS 1/3 4 COM'
        for shape in "${SHAPES[@]}"; do printf 'write 0 %s\nwait 2ms\n' "${shape:1}${shape::1}"; done
        echo 'command BIAS 1/2 2 COM'
    } >test.ht
    ht162x run test.ht --wave slow.vcd >/dev/null 2>&1
    sed '/timescale/,/end/s/1 *ns/10 ps/' slow.vcd >fast.vcd
    run ht162x decode fast.vcd
    says timing-wr
    run -0 --separate-stderr ht162x learn fast.vcd
    says 'g = SEG1 COM2'
    [[ $stderr != *timing* ]]
}

@test "a static display gives no panel" {
    run -1 --separate-stderr ht162x learn "$SCENARIOS/blank-display.vcd"
    [[ -z $output && $stderr == *'found no digits'*'never changes'* ]]
}

@test "noise gives no panel" {
    "$BUILD/bench/learn_capture" vcd ht1621 0 100 >noise.vcd
    run -1 --separate-stderr ht162x learn noise.vcd
    [[ -z $output && $stderr == *'may be noise'* ]]
}

@test "bad options are refused" {
    echo 3F >images.txt
    refuses '*--panel*' learn --ram images.txt --panel pdc6x1
    refuses '--ram: *no channels*' learn --ram images.txt --cs D0
    refuses '--ram-notation*' learn images.txt --ram-notation bytes
}
