// The buzzer, by rules B1, B2 and P8. BZ is the fastest pin that follows the tick, so its covers show
// each source at work.

`default_nettype none

module prove_tone (
    input wire clk,
    input wire powered,

    input wire        bz,
    input wire        bz_n,
    input wire [15:0] settings,

    input wire       running,
    input wire [6:0] t
);

  wire sounding = settings[7] && running, tone_2k = settings[8], on_rc = settings[3:2] == 2;
  wire second_half = tone_2k ? t % 16 >= 8 : t % 8 >= 4;

  reg was_low = 1'b0;
  reg [15:0] earlier_settings;
  always @(posedge clk) {was_low, earlier_settings} <= {powered && bz_n, settings};

  wire rises = was_low && bz && settings == earlier_settings;

  always @*
    if (powered) begin
      bz_divides_the_tick_exactly : assert (bz == (sounding && second_half));
      bz_divides_the_tick_exactly_cover_4k : cover (rises && !tone_2k);
      bz_divides_the_tick_exactly_cover_2k : cover (rises && tone_2k);
      bz_divides_the_tick_exactly_cover_rc : cover (rises && (on_rc || `SOURCE_HZ == 0));
      bz_divides_the_tick_exactly_cover_osci : cover (rises && !on_rc);

      bz_n_is_the_inverse_or_rests : assert (bz_n == (sounding && !bz));
      bz_n_is_the_inverse_or_rests_cover : cover (settings[7] && !running);
    end

endmodule

`default_nettype wire
