// Time base and watchdog.
//
//   tick --> /2^n --> /256 --+--> /4 --> flag --> wdt_en ---+
//                            `-- top bit -------> timer_en -+--> irq_en --> IRQ

`default_nettype none
// verilator lint_off TIMESCALEMOD

module ht162x_timer (
    input wire clk,
    input wire rst,

    input wire       tick,
    input wire [6:0] ticks,
    input wire [2:0] rate,             // 7 - n
    input wire       clear_time_base,
    input wire       clear_watchdog,
    input wire       timer_en,
    input wire       wdt_en,
    input wire       irq_en,

    output reg  wdt_flag,
    output wire irq_n
);

  reg [7:0] time_base;
  reg [1:0] periods;

  wire [6:0] low_n_bits = 7'h7f >> rate;
  wire step = tick && &(ticks | ~low_n_bits);
  wire period_ends = step && &time_base;

  // Neither counter has a clock enable, whose slower wiring would make this the longest path.
  always @(posedge clk)
    if (rst || clear_time_base) time_base <= 8'd0;
    else time_base <= time_base + {7'd0, step};

  always @(posedge clk)
    if (rst || clear_watchdog) {wdt_flag, periods} <= 3'd0;
    else begin
      wdt_flag <= wdt_flag || period_ends && &periods;
      periods  <= periods ^ {period_ends && periods[0], period_ends};
    end

  assign irq_n = !(irq_en && (timer_en && time_base[7] || wdt_en && wdt_flag));

endmodule

`default_nettype wire
