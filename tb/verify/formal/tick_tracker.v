// When the 32 kHz tick is due, by rules K1, K2, P4 and P6. No port shows the tick itself, so the tone,
// the timer and the scan are each held to this one.

`default_nettype none

module tick_tracker #(
    parameter CLK_HZ = 1,
    parameter RC_HZ  = 1
) (
    input wire       clk,
    input wire       rst,
    input wire [1:0] osc,     // the sample before, and the one that takes effect
    input wire [1:0] source,
    input wire       running,

    output reg  [31:0] rc_remainder,  // of n * RC_HZ / CLK_HZ, after edge n
    output reg  [ 2:0] fast_cycles,   // of a 256 kHz source, modulo 8
    output wire        tick,          // on the coming edge
    output reg  [ 6:0] t              // ticks since reset, modulo the longest period that they time
);

  localparam [1:0] CRYSTAL = 1, RC = 2;

  wire rc_cycle = rc_remainder + RC_HZ >= CLK_HZ;
  wire counts = running && (source == RC ? rc_cycle : osc == 2'b01);
  wire fast = `SOURCE_HZ == 262_144 && source != CRYSTAL;

  assign tick = counts && (!fast || fast_cycles == 7);

  always @(posedge clk)
    if (rst) {rc_remainder, fast_cycles, t} <= 0;
    else begin
      rc_remainder <= rc_remainder + RC_HZ - (rc_cycle ? CLK_HZ : 0);
      fast_cycles  <= fast_cycles + (counts && fast);
      t            <= t + tick;
    end

endmodule

`default_nettype wire
