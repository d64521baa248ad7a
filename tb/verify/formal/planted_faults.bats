#!/usr/bin/env bats
# Each property must have a counterexample in RTL that breaks it. `make formal` runs this.

bats_require_minimum_version 1.5.0

# plant RTL_FILE SED_SCRIPT [DESIGN] breaks a copy of the RTL, on which the proof must then fail.
plant() {
    local work=$BUILD/formal/planted/$BATS_TEST_NUMBER
    design=${3:-ht1621}
    rm -rf "$work"
    mkdir -p "$work"
    cp rtl/ht162x/*.v "$work"
    sed "$2" "rtl/ht162x/$1" >"$work/$1"
    run -1 cmp -s "rtl/ht162x/$1" "$work/$1"
    run -1 scripts/prove.sh "$design" "$work" "$work"/ht*.v
    echo "$output"
    [[ $output == *"FAILED  $design is not proved"* ]]
}

# refuted_by PROPERTY. A failed lemma, a time-out or a mere failure to prove does not count.
refuted_by() {
    [[ $output == *"FAILED  $design $1: the simulation has a counterexample"* ]]
}

@test "DATA that stays driven when CS rises" {
    plant ht162x_serial.v 's/!selected || host_takes/host_takes/'
    refuted_by cs_releases_data
}

@test "DATA that stays driven when WR falls" {
    plant ht162x_serial.v 's/(wr_fall || /(/'
    refuted_by data_is_driven_exactly_in_a_read
}

@test "a write beyond the RAM that is stored" {
    plant ht162x_ram.v 's/write && EXISTS\[address\]/write/'
    refuted_by ram_we_marks_every_store
    refuted_by a_read_returns_ram
}

@test "a reset that selects F64" {
    plant ht162x_command.v 's/F128 = 7/F128 = 6/'
    refuted_by reset_gives_the_defaults
}

@test "commands of eight bits" {
    plant ht162x_serial.v 's/COMMAND_COUNT = 9/COMMAND_COUNT = 8/'
    refuted_by settings_change_only_on_a_whole_command
}

@test "a SYS DIS that also turns the tone off" {
    plant ht162x_command.v '/SYS DIS/s/LCD/& | TONE/'
    refuted_by a_command_sets_only_its_own_settings
}

@test "a chip that takes another chip's codes" {
    plant ht162x_by_name.v '/"ht1620"/s/TONE_SELF_STARTS/& | HT1621_CODES/' ht1620
    refuted_by a_command_sets_only_its_own_settings
}

@test "an LCD ON that restarts the scan" {
    plant ht162x_core.v '/u_lcd (/,/);/s/(rst)/(rst || execute \&\& code == 3)/'
    refuted_by commons_take_whole_slots_in_order
}

@test "a WDT EN that clears the watchdog" {
    plant ht162x_command.v 's/clear && code\[1\]/& || execute \&\& code == 7/'
    refuted_by the_flag_rises_exactly_on_a_time_out
    refuted_by the_flag_holds_until_cleared
}

@test "a SYS EN that clears the RAM" {
    plant ht162x_core.v '/g_flip_flops/,/);/s/(rst)/(rst || execute \&\& code == 1)/'
    refuted_by seg_shows_its_own_pixel
}

@test "a tick that never comes" {
    plant ht162x_prescaler.v 's/wire cycle = running/wire cycle = 0/'
    refuted_by bz_divides_the_tick_exactly
    refuted_by irq_divides_the_tick_exactly
    refuted_by polarity_inverts_in_mid_slot
}

@test "a tick while the clock is stopped" {
    plant ht162x_prescaler.v 's/wire cycle = running/wire cycle = 1/'
    refuted_by bz_divides_the_tick_exactly
}

@test "an external source that is really the RC" {
    plant ht162x_prescaler.v 's/source == RC ?/source != CRYSTAL ?/'
    refuted_by bz_divides_the_tick_exactly
}

@test "a 256 kHz source divided by 4" {
    plant ht162x_prescaler.v 's/&cycles/&[1:0]/'
    refuted_by bz_divides_the_tick_exactly
}

@test "an RC that is 0.3% fast" {
    plant ht1621.v 's/262_144/262_912/'
    refuted_by bz_divides_the_tick_exactly
}

@test "a wrapper that ignores RC_HZ" {
    plant ht1621.v 's/(RC_HZ)/(16_000)/' ht1621_rates
    refuted_by bz_divides_the_tick_exactly
}

@test "2 kHz and 4 kHz swapped" {
    plant ht162x_tone.v 's/= tone_2k ?/= !tone_2k ?/'
    refuted_by bz_divides_the_tick_exactly
}

@test "a buzzer pair that is both high" {
    plant ht162x_tone.v 's/ && !wave//'
    refuted_by bz_n_is_the_inverse_or_rests
}

@test "F1 as fast as F2" {
    plant ht162x_timer.v "s/7'h7f >> rate/(&) \& 7'h3f/"
    refuted_by irq_divides_the_tick_exactly
}

@test "a time-out after two periods" {
    plant ht162x_timer.v 's/&periods/periods[0]/'
    refuted_by the_flag_rises_exactly_on_a_time_out
}

@test "a flag that CLR WDT leaves set" {
    plant ht162x_timer.v "s/periods} <= 3'd0/periods} <= {wdt_flag \&\& !rst, 2'd0}/"
    refuted_by clr_wdt_clears_the_flag
}

@test "a flag that WDT DIS does not hide" {
    plant ht162x_timer.v 's/wdt_en && wdt_flag/wdt_flag/'
    refuted_by irq_shows_the_flag_when_enabled
}

@test "a frozen scan" {
    plant ht162x_lcd.v "s/slot + 1'b1/slot/"
    refuted_by commons_take_whole_slots_in_order
}

@test "every pixel inverted" {
    plant ht162x_lcd.v 's/seg_on : seg_off/seg_off : seg_on/'
    refuted_by seg_shows_its_own_pixel
}

@test "a polarity that inverts one tick late" {
    plant ht162x_lcd.v 's/{slot, slot_ticks.*}/{slot, slot_ticks > SLOT_TICKS \/ 2}/'
    refuted_by polarity_inverts_in_mid_slot
    refuted_by a_slot_sums_to_zero
}

@test "glass that is driven while the clock is stopped" {
    plant ht162x_core.v 's/lcd_on && running/lcd_on/'
    refuted_by undriven_glass_rests
}

@test "the two biases swapped" {
    plant ht162x_core.v 's/= third_bias ?/= !third_bias ?/'
    refuted_by bias_is_as_set
}

@test "a wrapper whose SEG pins are off by one" {
    plant ht1621.v 's/\.seg(seg)/.seg({seg[2:0], seg[95:3]})/'
    refuted_by seg_shows_its_own_pixel
}

@test "a pixel that lands in every block of RAM" {
    plant ht162x_block_ram.v 's/pixel_seg >> 4 != b/0/' ht1621_bram
    refuted_by seg_shows_ram_within_six_clocks
}

@test "a new row that waits for the copying" {
    plant ht162x_block_ram.v 's/<= slot_ends/& \&\& !busy/' ht1621_bram
    refuted_by seg_shows_its_own_pixel
}

@test "a write that does not step the address" {
    plant ht162x_serial.v 's/write || nibble_read/nibble_read/' ht1621_bram
    refuted_by no_read_meets_a_write
}

@test "every property has a fault above" {
    properties=$(cat "$BATS_TEST_DIRNAME"/*.{v,vh} | tr '\n' ' ' | grep -oE '\w+ *: *assert\b' |
        grep -oE '^\w+' | grep -v '_lemma$')
    [[ $properties ]]
    for property in $properties; do
        echo "$property"
        grep -qx "    refuted_by $property" "$BATS_TEST_FILENAME"
    done
}
