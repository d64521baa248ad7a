// Sends one character, 8N1. The caller holds it steady from `start` until `sent`.

`default_nettype none

module uart_sender #(
    parameter integer CLK_HZ = 24_000_000,
    parameter integer BAUD   = 115_200
) (
    input wire clk,
    input wire rst,

    input  wire [7:0] character,
    input  wire       start,
    output wire       sent,

    output wire tx
);

  localparam integer LAST_CLOCK = (CLK_HZ + BAUD / 2) / BAUD - 1;
  localparam integer TOP = $clog2(LAST_CLOCK + 1) - 1;
  localparam [3:0] STOP_BIT = 4'd9, IDLE = 4'd10;

  reg [TOP:0] clocks;
  reg [3:0] position;
  reg low;  // inverted, because flip-flops power up at 0 and the line rests high

  wire [10:0] frame = {2'b11, character, 1'b0};
  wire bit_ends = clocks == LAST_CLOCK[TOP:0];

  assign sent = bit_ends && position == STOP_BIT;
  assign tx   = !low;

  always @(posedge clk) begin
    clocks <= position == IDLE || bit_ends ? {TOP + 1{1'b0}} : clocks + 1'b1;
    low    <= !rst && !frame[position];
    if (rst) position <= IDLE;
    else if (start) position <= 4'd0;
    else if (bit_ends) position <= position + 4'd1;
  end

endmodule

`default_nettype wire
