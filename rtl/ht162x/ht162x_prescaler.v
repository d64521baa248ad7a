// Picks the clock source and divides it for the time base, the tone and the LCD.
//
//   RC ----+-- /8 on 256 kHz chips --+
//   OSCI --+                         +--> tick (32 kHz) --> ticks (/2 ... /128)
//   OSCI, as a crystal --------------+

`default_nettype none
// verilator lint_off TIMESCALEMOD

module ht162x_prescaler #(
    parameter [0:0] HAS_256K = 1'b1
) (
    input wire clk,
    input wire rst,

    input wire       running,
    input wire [1:0] source,
    input wire       rc_cycle,
    input wire       osc_rise,

    output wire       tick,
    output reg  [6:0] ticks
);

  localparam [1:0] CRYSTAL = 2'b01, RC = 2'b10;

  wire cycle = running && (source == RC ? rc_cycle : osc_rise);

  generate
    if (HAS_256K) begin : g_divide_by_8
      reg [2:0] cycles;
      always @(posedge clk)
        if (rst) cycles <= 3'd0;
        else cycles <= cycles + {2'd0, cycle && source != CRYSTAL};
      assign tick = cycle && (source == CRYSTAL || &cycles);
    end else begin : g_undivided
      assign tick = cycle;
    end
  endgenerate

  always @(posedge clk)
    if (rst) ticks <= 7'd0;
    else ticks <= ticks + {6'd0, tick};

endmodule

`default_nettype wire
