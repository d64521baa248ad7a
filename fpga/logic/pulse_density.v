// Makes LCD levels from two-level pins: a pin at level L is high for L steps in every `bias`, and
// an RC filter outside takes the mean.
//
// A step is eight clocks. Shorter ones would cut the ripple, but the difference between a pad's
// rising and falling delays would count for more, and that is DC on the glass.

`default_nettype none

module pulse_density #(
    parameter integer PINS = 16
) (
    input wire clk,
    input wire rst,

    input wire              enable,  // 0 holds every pin low
    input wire [       2:0] bias,
    input wire [3*PINS-1:0] levels,

    output wire [PINS-1:0] pins
);

  reg [2:0] clocks;
  reg [7:0] high;  // bit L is the pin for level L: a thermometer that drains by a bit each step

  always @(posedge clk) clocks <= rst ? 3'd0 : clocks + 3'd1;

  always @(posedge clk)
    if (rst || !enable) high <= 8'd0;
    else if (&clocks) high <= high[bias-3'd1] ? high << 1 : 8'b1111_1110;

  genvar p;
  generate
    for (p = 0; p < PINS; p = p + 1) begin : g_pin
      assign pins[p] = high[levels[3*p+:3]];
    end
  endgenerate

endmodule

`default_nettype wire
