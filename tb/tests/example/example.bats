#!/usr/bin/env bats
# The example's unit test passes, and fails once a fault is planted in its driver.

load ../common

# Builds the example with a sed script applied to the driver, and perhaps one to its test, and runs it.
run_example() {
    local cmodel=$ROOT/cmodel
    sed "$1" "$cmodel/examples/lcd.c" >lcd.c
    sed "${2-}" "$cmodel/examples/lcd_test.c" >lcd_test.c
    # shellcheck disable=SC2086 # INSTRUMENT is a list of flags
    "${CC:-cc}" ${INSTRUMENT-} -I"$cmodel/include" -I"$cmodel/examples" \
        lcd_test.c lcd.c "$BUILD/libht162x.a" -o lcd_test
    ulimit -c 0
    run ./lcd_test lcd.vcd
}

@test "the example driver passes its unit test" {
    run_example ''
    ((status == 0))
}

@test "a driver that forgets LCD ON fails on the text" {
    run_example '/lcd_command(LCD_ON)/d'
    [[ $status != 0 && $output == *ht162x_panel_text* ]]
}

@test "a mistyped chip, supply or panel is named" {
    run_example '' 's/"ht1621"/"ht1612"/'
    [[ $status == 1 && $output == *'config.chip is NULL'* ]]
    run_example '' 's/vdd = 3/vdd = 33/'
    [[ $status == 1 && $output == *'config.vdd is 33'* ]]
    run_example '' 's/"pdc6x1"/"pdc6x2"/'
    [[ $status != 0 && $output == *'panel != NULL'* ]]
}

@test "a driver that reads the wrong address fails on the read-back" {
    run_example 's/begin_frame(ID_READ);/& address++;/'
    [[ $status != 0 && $output == *memcmp* ]]
}

@test "a driver that is too fast for 3 V fails on the warnings" {
    run_example 's/WR_HALF_US = 4/WR_HALF_US = 3/'
    [[ $status != 0 && $output == *ht162x_sim_warnings* ]]
}

@test "a driver with no delays passes if its pin calls are slow enough" {
    run_example '/board_delay_us/d'
    [[ $status != 0 && $output == *ht162x_sim_warnings* ]]
    run_example '/board_delay_us/d' 's/pin_call_ns = 100/pin_call_ns = 7000/'
    ((status == 0))
}

# "   12.5" in the driver's font, and the cleared rest.
decodes_to_the_same_ram() {
    run -0 ht162x decode lcd.vcd --json "$@"
    json_holds '.ram == "BDC76000000000000000000000000000"'
}

@test "decode reads the waveform back to the same RAM, with no warning" {
    run_example ''
    decodes_to_the_same_ram --strict --vdd 3
}

@test "the waveform keeps every edge of a driver that takes no time at all" {
    run_example '/board_delay_us/d' 's/pin_call_ns = 100/pin_call_ns = 0/'
    decodes_to_the_same_ram
}
