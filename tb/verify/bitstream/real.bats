#!/usr/bin/env bats
# Plays the two recordings of a real bus, from the folder $RECORDINGS, into a listening bitstream.

load ../../tests/common

BLANK=00000000000000000000000000000000

# listen_to NAME [OPTION...] leaves what the monitor saw in $output. Only a run that took as long as the
# recording counts.
listen_to() {
    local recording=$RECORDINGS/$1.csv
    run -0 "$BUILD/fpga/icestick-ht1621-listen/Vreplay" "+bus=$recording"
    says "the last edge was at $(awk -F, 'END { printf "%.0f", $1 * 1e9 }' "$recording") ns"
    ht162x monitor uart.log --json --panel "$RECORDINGS/jjrc-q35.ini" "${@:2}" >seen.jsonl
    output=$(jq -s . seen.jsonl)
    json_holds 'all(.mode == "listen" and .self_test == "passed" and .damaged == 0)'
}

@test "the monitor sees a real host turn the display on, and light every pixel" {
    listen_to jjrc-power-on
    json_holds "map([.lcd_on, .ram]) == [[false, \"$BLANK\"], [true, \"${BLANK//0/F}\"]]"
    json_holds 'last | .text == "188 188 8.8" and .settings.bias == 3 and .settings.commons == 4'
}

@test "the monitor reads a running device, and sees no other picture during its 20 refreshes" {
    listen_to jjrc-runtime --assume-init
    json_holds "map(.ram) == [\"$BLANK\", \"000000000007FF811BFAF4BF7F9FEF71\"]"
    json_holds 'last.text == " 78 100 6.0"'
}
