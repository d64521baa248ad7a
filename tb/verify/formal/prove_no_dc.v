// Rule L3: the voltage across the watched pixel adds up to zero in any slot in which nothing changes.
// This follows from the table of levels, and so it checks the proofs' reading of that table too.

`default_nettype none

module prove_no_dc (
    input wire clk,
    input wire powered,

    input wire [ 2:0] com_level,
    input wire [ 2:0] seg_level,
    input wire [15:0] settings,

    input wire       shown_tick,
    input wire [6:0] shown_phase,
    input wire       exists,
    input wire       ram_rests
);

  wire signed [11:0] volts = seg_level - com_level, phase = shown_phase;
  wire slot_ends = shown_tick && phase == `SLOT_TICKS - 1;

  reg signed [11:0] sum;
  reg [6:0] earlier_mode;
  reg undisturbed;
  wire steady = exists && undisturbed && settings[6:0] == earlier_mode;

  always @(posedge clk) begin
    if (slot_ends) sum <= 0;
    else if (shown_tick) sum <= sum + volts;
    earlier_mode <= settings[6:0];
    undisturbed  <= ram_rests && (steady || slot_ends);
  end

  always @*
    if (powered) begin
      sum_so_far_lemma :
      assert (!steady || sum == volts * (phase < `SLOT_TICKS / 2 ? phase : phase - `SLOT_TICKS));

      a_slot_sums_to_zero : assert (!(steady && slot_ends) || sum + volts == 0);
      a_slot_sums_to_zero_cover : cover (steady && slot_ends && volts != 0);
    end

endmodule

`default_nettype wire
