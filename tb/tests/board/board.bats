#!/usr/bin/env bats
# The boards' portable logic, as RTL. `make check-fpga` tests the bitstreams.

load ../common

# uart_log.v comes first, so that its timescale holds for the bench too.
compile() {
    iverilog -g2005 -o bench -s "$1" "${@:2}" "$ROOT/tb/verify/bitstream/uart_log.v" \
        "$BATS_TEST_DIRNAME/$1.v" "$ROOT"/fpga/logic/*.v "$ROOT"/rtl/ht162x/*.v
}

# Runs a bench with parameters given as NAME=VALUE. $fault is planted in a self_test_bench.
simulate() {
    local parameters=("${@:3}")
    compile "$1" "-P$1.CHIP=\"$2\"" "${parameters[@]/#/-P$1.}" -DFAULT="${fault-}"
    timeout 60 vvp -n bench >printed
}

survives() {
    compile noisy_bus_bench
    for bus; do timeout 60 vvp -n bench "+bus=$bus" | tee /dev/stderr | grep '^0 of'; done
}

# Runs a kind of host. Sets $reports and $pictures, and fails on a damaged or a torn report.
watch() {
    timeout 60 "$BUILD/board/Vreporter_bench" "+host=$1"
    sed -i.whole $'/\r$/!d' uart.log
    reports=$(wc -l <uart.log)
    run -0 ht162x monitor uart.log --json
    pictures=${#lines[@]}
    jq -se 'all(.damaged == 0 and (.ram | test("^(.)\\1{31}$")))' <<<"$output"
}

@test "every size of chip passes the self-test, and is left blank" {
    for chip in ht1621b ht16220 ht1623 ht1626; do
        simulate self_test_bench $chip
        grep -x 'passed 1, failed 0' printed
        run -0 ht162x monitor uart.log --json
        json_holds ".chip == \"$chip\" and .self_test == \"passed\" and (.ram | test(\"^0+\$\"))"
        json_holds '.lcd_on == false'
    done
}

@test "the self-test finds a stuck cell, a broken address line and a dead driver" {
    ram=u_board.u_chip.u_chip.u_core.g_block_ram.u_ram
    for fault in "forever #1 $ram.bits[127] = 0" "forever #1 $ram.bits[0] = 1" \
        "force $ram.place[6] = 0" "force u_board.chip_drives = 0"; do
        simulate self_test_bench ht1621
        grep -x 'passed 0, failed 1' printed
        run -0 ht162x monitor uart.log --json
        json_holds '.self_test == "failed"'
    done
}

@test "spikes of 40 ns do nothing on any input, even beside the tightest edges" {
    survives spikes
}

@test "a CS that rests low keeps the first frame, but the tail of a frame is dropped" {
    survives all-low cs-low paused-frame
}

@test "a glitch on LOCK is no reset, and the button is" {
    iverilog -g2005 -o bench -s lock_bench "$BATS_TEST_DIRNAME/lock_bench.v" \
        "$ROOT/tb/verify/bitstream/pll.v" "$ROOT/fpga/ice40/ice40_clock.v"
    [[ $(timeout 60 vvp -n bench | paste -sd ,) == '0 at 55,1 at 300,0 at 306' ]]
}

@test "INIT starts the display with no host, with or without an RC or a BIAS command" {
    fault='#30 u_board.u_host.u_self_test.round = 2' # only skips to the last round, to save time
    starts_as() {
        simulate self_test_bench "${@:2}" INIT=1
        grep -E "^.1,$2,$1,0+\*" uart.log
    }
    starts_as 705B,5 ht1621
    starts_as 7027,5 ht1620 BIAS=2 DUTY=3
    starts_as 701B,7 ht1621b DUTY=2 LISTEN=1
    starts_as 7007,5 ht16220
}

@test "each board's top hands on CHIP, MODE, INIT, BIAS and DUTY" {
    hands_on() {
        iverilog -g2005 -o bench -s top_bench "-DBOARD=$board #($1)" "$BATS_TEST_DIRNAME/top_bench.v" \
            "$ROOT/tb/verify/bitstream/primitives.v" "$ROOT"/fpga/*/*.v "$ROOT"/rtl/ht162x/*.v
        run -0 timeout 60 vvp -n bench
        says "$2"
    }
    for top in "$ROOT"/fpga/boards/*.v; do
        board=$(basename "$top" .v)
        hands_on '.CHIP("ht1620"), .MODE("listen"), .INIT(1), .BIAS(2), .DUTY(3)' \
            'ht1620 listen=1 picture=0 init=1 bias=2 duty=3 drives_data=0 drives_lcd=0'
        hands_on '.MODE("test"), .DUTY(2)' \
            'ht1621 listen=0 picture=1 init=0 bias=3 duty=2 drives_data=0 drives_lcd=1'
    done
}

@test "the test picture lights everything, each SEG with a pin and each COM in use, and repeats" {
    simulate picture_bench ht1621 LCD_PINS=6 DUTY=3 PICTURES=8 REPORTS=2
    [[ $(sed -E 's/(.)\1{20,}$/\1../' printed | xargs) == 'f.. f0.. 0f0.. 1.. 2.. 4.. f.. f0..' ]]
    run -0 ht162x monitor uart.log --json
    jq -se 'last | .lcd_on and (.ram | test("^F+$"))' <<<"$output"
    simulate picture_bench ht1622 LCD_PINS=10 PICTURES=8
    [[ $(sed -E 's/(..)\1{20,}$/\1../' printed | xargs) == 'ff.. ff00.. 00ff00.. 10.. 20.. 40.. 80.. 01..' ]]
}

@test "a host that never rests gets whole pictures" {
    watch restless
    ((reports >= 5 && pictures >= 5))
}

@test "copies that are all cut short leave the last picture intact" {
    watch hasty
    ((reports >= 5 && pictures == 1))
}

@test "a picture made of many frames is reported whole" {
    watch frame-a-nibble
    ((reports >= 15 && pictures >= 15))
}

@test "while a frame outlasts the deadline, the last picture is repeated" {
    watch slow
    ((reports >= 5 && pictures >= 2))
    watch endless
    ((reports >= 5 && pictures == 1))
}

@test "a host that rests with CS low is followed" {
    watch cs-stays-low
    ((reports >= 5 && pictures >= 7))
}
