// Notices when OSCI is silent, and stands in for a crystal, which an FPGA pin cannot excite.

`default_nettype none

module osci_watch (
    input wire clk,
    input wire rst,

    input wire tick_32k,
    input wire osci,
    input wire crystal_selected,

    output wire osc,    // for the chip
    output wire silent  // no rising edge for four ticks, 92 to 122 us
);

  reg level, previous;
  reg [2:0] ticks_waited;

  assign silent = ticks_waited[2];
  assign osc    = silent && crystal_selected ? tick_32k : level;

  always @(posedge clk) {previous, level} <= {level, osci};

  always @(posedge clk)
    if (rst) ticks_waited <= 3'd4;
    else if (level && !previous) ticks_waited <= 3'd0;
    else if (tick_32k && !silent) ticks_waited <= ticks_waited + 3'd1;

endmodule

`default_nettype wire
