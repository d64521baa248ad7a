// The multiplexer's sequence: which channel the converter sees.

`default_nettype none

module ht82v24_mux (
    input wire adcclk,
    input wire cdsclk2,
    input wire awake,
    input wire wm,
    input wire wm_video,

    input wire       three_channels,
    input wire [2:0] channel_bits,    // red, green, blue
    input wire       rgb_order,

    output reg [1:0] channel = 2'd0,  // red, green, blue from 0
    output reg       idle = 1'b0      // the second of a WM conversion's two clocks
);

  localparam [1:0] RED = 2'd0, GREEN = 2'd1, BLUE = 2'd2;

  // CDSCLK2 asks for a restart by making these differ, and ADCCLK answers by making them equal.
  reg asked = 1'b0, answered = 1'b0;

  always @(posedge cdsclk2) if (awake && !wm) asked <= !answered;
  always @(posedge adcclk) if (awake) answered <= asked;

  // Green is in the middle of both orders.
  wire [1:0] head = rgb_order ? RED : BLUE;
  wire [1:0] tail = rgb_order ? BLUE : RED;
  wire [2:0] wanted = {3{three_channels}} | {channel_bits[0], channel_bits[1], channel_bits[2]};

  wire [1:0] first = wanted[head] ? head : wanted[GREEN] ? GREEN : wanted[tail] ? tail : RED;
  wire [1:0] next =
      channel == head && wanted[GREEN] ? GREEN : channel != tail && wanted[tail] ? tail : first;

  wire restart = wm ? wm_video : asked != answered;
  wire step = !wm || idle;
  wire stationary = wm && !three_channels;  // WM mode has no two-channel sequence

  always @(posedge adcclk)
    if (awake) begin
      if (restart) channel <= first;
      else if (step) channel <= stationary ? first : next;
      idle <= !restart && !step;
    end

endmodule

`default_nettype wire
