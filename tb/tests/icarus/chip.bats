#!/usr/bin/env bats

load ../common
load chip
load frames

SIMULATION=(vvp -N bench.vvp)

# compile CHIP VDD [OPTION...] compiles the bench in nanoseconds.
compile() {
    local segs coms
    address_bits=6
    read -r segs coms < <("$ROOT/scripts/chips.sh" "$1")
    nibbles=$((segs * coms / 4))
    while ((1 << address_bits < nibbles)); do address_bits=$((address_bits + 1)); done
    use_limits "$1" "$2"
    run -0 iverilog -g2005 -s chip_bench -Pchip_bench.{CHIP=\""$1"\",VDD="$2",SEGS="$segs",COMS="$coms"} \
        -Pchip_bench.ADDR_BITS=$address_bits "${@:3}" "${CHIP_FILES[@]}" "$BENCH" -o bench.vvp
    [[ ! $output ]]
}

@test "every chip works at its limits, and reports one nanosecond less" {
    for chip in $FAMILY; do
        compile "$chip" 5
        limits_are_exact
    done
    for chip in ht1621 ht1622; do
        compile $chip 3.3
        limits_are_exact
    done
}

@test "a host that drives either level against a read is reported" {
    compile ht1621 5
    contention_is_reported
}

@test "contention in a read-modify-write is what the C model finds" {
    compile ht1621 5
    contention_agrees_with_the_c_model
}

@test "the faults in the scenarios' frames are those that decode finds" {
    for chip in ht1621 ht1622; do
        compile $chip 5
        scenarios_agree_with_decode $chip
    done
}

@test "on every chip, the faults in made-up frames are those that decode finds" {
    for chip in $FAMILY; do
        compile "$chip" 5
        made_frames_agree_with_decode "$chip" "$nibbles" "$address_bits"
    done
}

@test "a blank glass is explained" {
    compile ht1621 5
    blank_glass_is_explained
    compile ht1621 5 -Pchip_bench.OSC_FITTED=0
    play "$SYS_EN" "$LCD_ON" "$BIAS" '100 00010100 0' '101 000000 1111'
    says $'the glass is blank\n  not-displayed: the selected clock is missing'
}

@test "faults of frames are not errors, and a note is printed once" {
    cat >padded.v <<'END'
module padded;
  wire cs_n, wr_n, rd_n, data;
  ht162x_host host (cs_n, wr_n, rd_n, data);
  ht162x_chip lcd (.cs_n(cs_n), .wr_n(wr_n), .data(data));
  initial begin
    host.command(8'he0);
    repeat (2) begin
      host.begin_write(4);
      host.put_bits(8'h84, 8);
      host.put_bits(0, 7);
      host.end_frame;
    end
    $display("%0d errors, %0d frame faults", lcd.errors, lcd.frame_faults);
  end
endmodule
END
    iverilog -s padded "${CHIP_FILES[@]}" "$ROOT/tb/icarus/ht162x_host.v" padded.v -o bench.vvp
    run -0 timeout 20 "${SIMULATION[@]}"
    says $'they wrote address 6\n0 errors, 1 frame faults'
    ((${#lines[@]} == 3))
}

@test "tone, scan, timer and watchdog keep their rates while the bus is busy" {
    for chip in ht1620 ht1621 ht1626; do
        compile "$chip" 5
        rates_are_true 64 +source=18
    done
}

@test "the crystal and the external source are nominal, come from OSCI, or are missing" {
    compile ht1621 5
    rates_are_true 64 +source=14
    rates_are_true 64 +source=1c
    simulate +source=14 +osci_half=12500
    says 'tone 5000 Hz, scan 78 Hz, timer 156 Hz'
    compile ht1621 5 -Pchip_bench.OSC_FITTED=0
    simulate +source=14
    says 'tone 0 Hz'
}

@test "the bench may come first, with another timescale or with none" {
    use_limits ht1622 5
    options=(-g2012 -s chip_bench '-Pchip_bench.CHIP="ht1622"' -Pchip_bench.COMS=8 -o bench.vvp)
    echo '`timescale 1ps / 1fs' >ps.v
    iverilog "${options[@]}" -Pchip_bench.PER_NS=1000 ps.v "$BENCH" "${CHIP_FILES[@]}"
    rates_are_true 64 +source=18
    iverilog "${options[@]}" "$BENCH" "${CHIP_FILES[@]}"
    rates_are_true 64 +source=18
    says 'no timescale'
    limits_are_exact
}

@test "a wrong parameter is refused by name" {
    for wrong in 'CHIP="ht1624"' VDD=12 RC_HZ=0; do
        run ! iverilog -s ht162x_chip "-Pht162x_chip.$wrong" -t null "${CHIP_FILES[@]}"
        says "${wrong%=*}_must_"
    done
}

@test "bits that are X are counted, and the messages stop at the limit" {
    cat >unknown.v <<'END'
module unknown;
  reg wr_n = 1'b1;
  wire data = 1'bx;
  ht162x_chip #(.MAX_MESSAGES(2)) lcd (.cs_n(1'b0), .wr_n(wr_n), .data(data));
  initial begin
    repeat (8) #2000 wr_n = !wr_n;
    $display("%0d errors", lcd.errors);
    $finish;  // on an edge, which must not hang
  end
endmodule
END
    iverilog -s unknown "${CHIP_FILES[@]}" unknown.v -o bench.vvp
    run -0 timeout 20 "${SIMULATION[@]}"
    says 'unknown.lcd at 8000 ns: timing violation: DATA was X'
    says $'counted, but not printed\n3 errors'
}
