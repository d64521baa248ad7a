// Which COM's turn it is, and how far its slot has got, by rules L1, L4, P9 and M3.

`default_nettype none

module scan_tracker (
    input wire       clk,
    input wire       driven,
    input wire [4:0] commons,  // in use
    input wire       tick,
    input wire [6:0] t,

    output wire       slot_ends,
    output wire [3:0] scanned_com,

    // The scan as the pins show it, which is a clock late with BLOCK_RAM.
    output wire [3:0] shown_com,
    output wire       shown_tick,
    output wire [6:0] shown_phase  // ticks into the slot
);

  wire [6:0] phase = t % `SLOT_TICKS;
  reg [4:0] next_com;

  assign slot_ends   = tick && phase == `SLOT_TICKS - 1;
  assign scanned_com = driven && next_com < commons ? next_com : 0;

  reg [11:0] late;
  assign {shown_com, shown_tick, shown_phase} = `BLOCK_RAM ? late : {scanned_com, tick, phase};

  always @(posedge clk) begin
    next_com <= scanned_com + (driven && slot_ends);
    late     <= {scanned_com, tick, phase};
  end

endmodule

`default_nettype wire
