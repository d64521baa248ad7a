// Writes to the board's logic over an unkind bus of the kind +bus=KIND, and stops at a wrong write.
// Setup and hold times are the shortest of any datasheet. WR is much faster, to save time.

`timescale 1ns / 1ps
`default_nettype none

module noisy_bus_bench;

  localparam real CLOCK = 1e3 / 24, SPIKE = 40, WR_PULSE = 260;
  localparam real SETUP = 60, HOLD = 120, CS_SETUP = 100, CS_HOLD = 100, CS_PULSE = 250;

  reg clk = 1'b0, rst = 1'b1, cs_n = 1'b1, wr_n = 1'b1, data = 1'b1;
  reg [4:0] noise = 5'd0, victim = 5'd0, pins;
  reg [8*16-1:0] bus;
  wire data_oe, passed;

  board_logic #(
      .LCD_PINS(1)
  ) u_board (
      .clk(clk),
      .rst(rst),
      .cs_n(pins[0]),
      .wr_n(pins[1]),
      .data_i(pins[2]),
      .rd_n(pins[3]),
      .osci(pins[4]),
      .data_oe(data_oe),
      .passed(passed)
  );

  always #(CLOCK / 2) clk = !clk;
  always @(posedge clk) pins <= {2'b11, data, wr_n, cs_n} ^ noise;
  always @(posedge data_oe) $fatal(1, "DATA is driven");
  always @(negedge u_board.osci_silent) $fatal(1, "OSCI seems to run");

  integer writes = 0, sent = 0, spike_at = 0;
  reg [8:0] expected;

  always @(posedge clk)
    if (passed && u_board.ram_we) begin
      writes = writes + 1;
      if (writes != sent || {u_board.ram_addr, u_board.ram_wdata} !== {3'd0, expected})
        $fatal(1, "wrong write: line %b, spike at %0d ns", victim, spike_at);
    end

  // One spike in every bit, `spike_at` after WR falls.
  always @(negedge wr_n) begin
    #(spike_at) noise = victim;
    #(SPIKE) noise = 5'd0;
  end

  task send(input [8:0] value);
    reg [12:0] bits;
    integer i;
    begin
      bits = {4'b1010, value[8:4], value[0], value[1], value[2], value[3]};
      for (i = 12; i >= 0; i = i - 1) begin
        wr_n = 1'b0;
        #(WR_PULSE - CS_SETUP) cs_n = 1'b0;
        #(CS_SETUP - SETUP) data = bits[i];
        #(SETUP) wr_n = 1'b1;
        #(CS_HOLD) cs_n = i == 0;
        #(HOLD - CS_HOLD) data = !data;
        // The next frame's CS then falls after the shortest pulse.
        #(i == 0 ? CS_PULSE + CS_SETUP + CS_HOLD - HOLD - WR_PULSE : WR_PULSE - HOLD);
      end
    end
  endtask

  // The frame before may not have reached the RAM yet, so the expectation changes a little later.
  task write(input [8:0] value);
    begin
      expected <= #(WR_PULSE) value;
      sent     <= #(WR_PULSE) sent + 1;
      send(value);
    end
  endtask

  initial begin
    if (!$value$plusargs("bus=%s", bus)) $fatal(1, "no +bus");
    if (bus == "all-low") {cs_n, wr_n, data} = 3'b000;
    if (bus == "cs-low" || bus == "paused-frame") cs_n = 1'b0;
    #500 rst = 1'b0;
    @(negedge clk) u_board.u_host.u_self_test.round = 2'd2;  // skips to the last round
    if (bus == "paused-frame") begin
      #500 wr_n = 1'b0;
      #500 wr_n = 1'b1;
    end
    wait (passed);
    #1000;
    if (bus == "paused-frame") begin
      send(9'h1ff);
      #1000;
    end
    write(9'h0a6);
    // Neither a bit nor a frame is a whole number of clocks, so the phase keeps changing.
    if (bus == "spikes")
      for (victim = 5'd1; victim != 5'd0; victim = victim << 1)
      for (spike_at = 100; spike_at < 380; spike_at = spike_at + 14) write($random);
    #1000 $display("%0d of %0d writes lost", sent - writes, sent);
    $finish(0);
  end

endmodule

`default_nettype wire
