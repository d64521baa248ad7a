// Finds out a chip's parameters from its pins alone, and prints them. The macro CHIP is the module
// and its parameters. The bench's own parameters give the sizes that the test expects of it.

`timescale 1ns / 1ps
`default_nettype none

module core_bench;

  parameter integer SEGS = 32, COMS = 4, ADDR_BITS = 6, SEG_PINS = SEGS, COM_PINS = COMS;

  localparam integer CLOCK = 10, OSC = 3 * CLOCK, HALF_BIT = 5 * CLOCK;
  localparam [7:0] LAST_ADDRESS = SEGS * COMS / 4 - 1;

  reg clk = 1'b0, rst = 1'b1, osc = 1'b0;
  wire cs_n, wr_n, rd_n, data, data_o, data_oe, bz;
  wire [2:0] bias;
  wire [3*COM_PINS-1:0] com;
  wire [3*SEG_PINS-1:0] seg;
  wire [15:0] settings;

  assign data = data_oe ? data_o : 1'bz;
  always #(CLOCK / 2) clk = !clk;
  always #(OSC / 2) osc = !osc;

  ht162x_host #(
      .ADDR_BITS(ADDR_BITS),
      .HALF_BIT_NS(HALF_BIT)
  ) host (
      .cs_n(cs_n),
      .wr_n(wr_n),
      .rd_n(rd_n),
      .data(data)
  );

  `CHIP chip (
      .clk(clk),
      .rst(rst),
      .cs_n(cs_n),
      .wr_n(wr_n),
      .rd_n(rd_n),
      .data_i(data),
      .osc_i(osc),
      .data_o(data_o),
      .data_oe(data_oe),
      .bz(bz),
      .bias(bias),
      .com(com),
      .seg(seg),
      .settings(settings)
  );

  time fell, started;
  reg [3:0] nibble;
  integer i, coms_driven = 0, segs_driven = 0;

  task check_pulse;
    if ($time > CLOCK && $time - fell != HALF_BIT) $fatal(1, "a pulse ignores HALF_BIT_NS");
  endtask

  always @(negedge wr_n or negedge rd_n) fell = $time;
  always @(posedge wr_n or posedge rd_n) check_pulse;

  task reset;
    begin
      @(negedge clk) rst = 1'b1;
      @(negedge clk) rst = 1'b0;
    end
  endtask

  task try_ram;
    begin
      host.write(LAST_ADDRESS, 4'hA);
      host.read(LAST_ADDRESS, nibble);
      $write("stored=%h ", nibble);
      reset;
      host.read(LAST_ADDRESS, nibble);
      $write("after_reset=%h ", nibble);
      host.write(LAST_ADDRESS, 4'h0);
    end
  endtask

  task try_commands;
    begin
      host.command(8'h09);  // TONE ON
      $write("tone_on=%b ", settings[7]);
      host.command(8'h08);  // TONE OFF
      host.command(8'h40);  // TONE 4K
      $write("self_starts=%b ", settings[7]);
      host.command(8'h06);  // TIMER EN
      host.command(8'h07);  // WDT EN
      $write("selector=%b ", !settings[9]);
    end
  endtask

  // Five periods of the tone are 40 ticks.
  task time_the_tone;
    begin
      host.command(8'h09);  // TONE ON
      host.command(8'h01);  // SYS EN
      @(posedge bz) started = $time;
      repeat (5) @(posedge bz);
      $write("clocks_in_40_ticks=%0d ", ($time - started) / CLOCK);
    end
  endtask

  // In the second half of COM1's slot, no COM and no dark SEG is at level 0.
  task watch_the_glass;
    begin
      host.command(8'h08);  // TONE OFF
      host.command(8'h1c);  // EXT, and then XTAL: whichever it has makes each cycle of OSCI a tick
      host.command(8'h14);
      host.command(8'h03);  // LCD ON
      wait (com[5:3] == 3'd0);
      wait (com[5:3] == bias) started = $time;
      @(negedge clk);
      for (i = 0; i < COM_PINS; i = i + 1) coms_driven = coms_driven + (com[3*i+:3] !== 3'd0);
      for (i = 0; i < SEG_PINS; i = i + 1) segs_driven = segs_driven + (seg[3*i+:3] !== 3'd0);
      wait (com[5:3] != bias);
      $write("segs=%0d coms=%0d bias=%0d ", segs_driven, coms_driven, bias);
      $write("slot_ticks=%0d ", 2 * ($time - started) / OSC);
    end
  endtask

  initial begin
    reset;
    try_ram;
    try_commands;
    time_the_tone;
    watch_the_glass;
    $display;
    $finish(0);
  end

  initial #(10_000 * CLOCK) $fatal(1, "the chip is too slow");

endmodule

`default_nettype wire
