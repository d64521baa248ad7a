// One pin, with the flip-flops in its I/O cell: all inputs are sampled at the same instant
// whatever the routing, and no output can glitch.

`default_nettype none

module ice40_pad #(
    parameter [0:0] DRIVES  = 1'b0,  // 0 leaves out the driver altogether
    parameter [0:0] PULL_UP = 1'b0
) (
    input  wire clk,
    inout  wire pin,
    input  wire enable,
    input  wire out,
    output wire in
);

  localparam [3:0] NO_OUTPUT = 4'b0000, REGISTERED_OUTPUT_AND_ENABLE = 4'b1101;
  localparam [1:0] REGISTERED_INPUT = 2'b00;

  SB_IO #(
      .PIN_TYPE({DRIVES ? REGISTERED_OUTPUT_AND_ENABLE : NO_OUTPUT, REGISTERED_INPUT}),
      .PULLUP(PULL_UP)
  ) u_io (
      .PACKAGE_PIN(pin),
      .INPUT_CLK(clk),
      .OUTPUT_CLK(clk),
      .OUTPUT_ENABLE(DRIVES && enable),
      .D_OUT_0(DRIVES && out),
      .D_IN_0(in)
  );

endmodule

`default_nettype wire
