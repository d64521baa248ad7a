#!/usr/bin/env bats
# shellcheck disable=SC2034  # chip.bash reads SIMULATION

load ../common
load chip
load frames

@test "ht162x_chip has the same limits, contention and rates in Verilator" {
    SIMULATION=("$BUILD/chip/verilated/Vchip_bench")
    use_limits ht1621 5
    limits_are_exact
    contention_is_reported
    rates_are_true 64 +source=18
    simulate +source=14 +osci_half=12500
    says 'tone 5000 Hz, scan 78 Hz, timer 156 Hz'
}

@test "ht162x_chip finds the same faults of frames, and the same contention, in Verilator" {
    SIMULATION=("$BUILD/chip/verilated/Vchip_bench")
    use_limits ht1621 5
    scenarios_agree_with_decode ht1621
    made_frames_agree_with_decode ht1621 32 6
    blank_glass_is_explained
    contention_agrees_with_the_c_model
}

@test "Verilator has no warning for five pins and no timescale, in either order" {
    cat >five.v <<'END'
module five;
  wire data, irq_n;
  ht162x_chip #(.CHIP("ht1626"), .VDD(3)) lcd (.cs_n(1'b1), .wr_n(1'b1), .rd_n(), .data(data), .irq_n(irq_n));
endmodule
END
    verilator --lint-only --timing --top-module five five.v "${CHIP_FILES[@]}"
    verilator --lint-only --timing --top-module five "${CHIP_FILES[@]}" five.v
    run ! verilator --lint-only --timing -DHT162X_NO_WAIVERS --top-module five five.v "${CHIP_FILES[@]}"
    says PINMISSING
    says TIMESCALEMOD
}

@test "Verilator warns of the design's own missing pins, and of its mixed timescales when asked" {
    cat >own.v <<'END'
module untimed (input wire osc1);
endmodule
`timescale 1ns / 1ps
module own;
  wire data;
  untimed part ();
  ht162x_chip lcd (.cs_n(1'b1), .wr_n(1'b1), .data(data));
endmodule
END
    run ! verilator --lint-only --timing --top-module own own.v "${CHIP_FILES[@]}"
    says "missing pin: 'osc1'"
    verilator --lint-only --timing -Wno-PINMISSING --top-module own own.v "${CHIP_FILES[@]}"
    run ! verilator --lint-only --timing -DHT162X_NO_WAIVERS --top-module own own.v "${CHIP_FILES[@]}"
    says 'TIMESCALEMOD: own.v:1'
}
