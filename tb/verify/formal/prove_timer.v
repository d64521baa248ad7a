// The time base, the watchdog and IRQ, by rules T1 to T8 and P7.

`default_nettype none

module prove_timer (
    input wire clk,
    input wire powered,
    input wire rst,

    input wire        irq_n,
    input wire [15:0] settings,

    input wire       tick,
    input wire [6:0] t,
    input wire       clr_timer,
    input wire       clr_wdt,

    output reg [7:0] time_base,
    output reg [1:0] periods     // the /4 stage
);

  wire flag = settings[15], irq_en = settings[11], wdt_en = settings[10], timer_en = settings[9];
  wire [2:0] n = 7 - settings[14:12];

  wire [7:0] next_t = t + 1;
  wire advances = tick && next_t >> n << n == next_t;  // a multiple of 2^n
  wire wraps = advances && time_base == 255;

  reg had_flag, timed_out, was_cleared, was_reset;

  always @(posedge clk) begin
    time_base <= rst || clr_timer || clr_wdt && `SELECTOR ? 0 : time_base + advances;
    periods <= rst || clr_wdt ? 0 : periods + wraps;
    {had_flag, timed_out, was_cleared, was_reset} <= {flag, wraps && periods == 3, clr_wdt, rst};
  end

  wire shows_timer = irq_en && timer_en, flag_pulls = irq_en && wdt_en && flag;
  wire left_alone = !was_cleared && !was_reset;

  always @*
    if (powered) begin
      irq_divides_the_tick_exactly :
      assert (!shows_timer || irq_n == !(time_base >= 128 || flag_pulls));
      irq_divides_the_tick_exactly_cover_f128 :
      cover (shows_timer && !flag_pulls && wraps && n == 0);
      irq_divides_the_tick_exactly_cover_f1 : cover (shows_timer && advances && n == 7);

      irq_shows_the_flag_when_enabled : assert (shows_timer || irq_n == !flag_pulls);
      irq_shows_the_flag_when_enabled_cover : cover (!shows_timer && !irq_n);

      the_flag_rises_exactly_on_a_time_out : assert (!left_alone || had_flag || flag == timed_out);
      the_flag_rises_exactly_on_a_time_out_cover : cover (left_alone && !had_flag && flag);

      the_flag_holds_until_cleared : assert (!(left_alone && had_flag) || flag);
      the_flag_holds_until_cleared_cover : cover (left_alone && had_flag);

      clr_wdt_clears_the_flag : assert (!(was_cleared && flag));
      clr_wdt_clears_the_flag_cover : cover (was_cleared && had_flag);
    end

endmodule

`default_nettype wire
