#!/usr/bin/env bats
# The Listener sketch on the recordings of a JJRC Q35 in $DIR. `make check-arduino-real` runs this.

load ../../common
load common

@test "Listener ends the power-on as the model does" {
    "$RIG" "$BUILD/listener.elf" play "$DIR/jjrc-power-on.csv" >log
    run -0 "$BUILD/analyser/ht162x" monitor log --json
    output=${lines[-1]}
    json_holds '.lcd_on and .ram == "F" * 32'
}

@test "Listener loses none of the 640 writes of the running device" {
    # The recording repeats one picture, which would hide a loss. So every other burst of 32 frames
    # has its four bits of data inverted, at the same times.
    awk -F , -v OFS=, 'NR > 1 {
            if (cs && !$4) { frames++; bits = 0 }
            if (wr && !$3) bits++
            wr = $3; cs = $4
            if (!cs && bits > 9 && int((frames - 1) / 32) % 2) $2 = 1 - $2
        } 1' "$DIR/jjrc-runtime.csv" >varied.csv
    for _ in {1..10}; do
        printf '%s\n' 000000000007FF811BFAF4BF7F9FEF71 FFFFFFFFFFF8007EE4050B408060108E
    done >wanted
    "$RIG" "$BUILD/listener.elf" play varied.csv | reported | diff wanted -
}
