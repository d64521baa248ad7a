// Drives the pins in the simulation that looks for covers and counterexamples. No proof relies on it.
// It starts everything, with OSCI at its fastest, and reads and writes until the watchdog has timed
// out. On the way it repeats its set-up, which must disturb nothing. After the time-out it sends
// random commands too, and now and then resets the chip.

`default_nettype none

module random_host (
    input  wire                     clk,
    input  wire [`ADDRESS_BITS-1:0] watched_address,
    output wire [              5:0] pins
);

  // Many runs are simulated side by side, and each draws these for itself.
  localparam [1:0] WATCHDOG = 0, TIMER = 1, SLOW_AT_FIRST = 2, ON_RC = 3;
  (* anyconst *) reg [1:0] plan;
  (* anyconst *) reg [2:0] slow_rate;
  (* anyseq *) wire [11:0] reset_die;
  (* anyseq *) wire [4:0] end_die;
  (* anyseq *) wire [1:0] coins;
  (* anyseq *) wire rd_n;

  reg [15:0] clocks = 16'd0;
  reg [6:0] sent = 7'd0;  // bits of this frame
  reg setting_up, aimed, mostly_zeros, last_bit;

  localparam [8:0] LCD_ON = 8'h03 << 1, TONE_ON = 8'h09 << 1, TONE_4K = 8'h40 << 1;
  localparam [8:0] EXT = 8'h1C << 1, XTAL = 8'h14 << 1, RC = 8'h18 << 1, SYS_EN = 8'h01 << 1;
  localparam [8:0] BIAS = 8'h29 << 1, IRQ_EN = 8'h88 << 1, TIMER_EN = 8'h06 << 1;
  localparam [8:0] WDT_EN = 8'h07 << 1, F1 = 8'hA0 << 1, F128 = 8'hA7 << 1;
  localparam integer SET_UP_BITS = 3 + 10 * 9, REPEAT_CLOCK = 1400, CLOCKS_TO_TIME_OUT = 2300;

  // Each chip takes whichever of EXT and XTAL 32K gives it a tick on every cycle.
  wire [8:0] source = plan == ON_RC ? RC : XTAL, enable = plan == WATCHDOG ? WDT_EN : TIMER_EN;
  wire [8:0] rate = plan == SLOW_AT_FIRST && clocks < REPEAT_CLOCK ? F1 | slow_rate << 1 : F128;
  wire [0:SET_UP_BITS-1] set_up = {
    3'b100, LCD_ON, TONE_ON, TONE_4K, EXT, source, SYS_EN, BIAS, IRQ_EN, enable, rate
  };

  wire commands_too = clocks > CLOCKS_TO_TIME_OUT;
  wire starts_set_up = clocks < 2 || clocks == REPEAT_CLOCK;
  wire wr_n = clocks[0];
  wire cs_n = starts_set_up || (setting_up ? sent == SET_UP_BITS : !wr_n && end_die == 0);
  wire [0:`ADDRESS_BITS-1] aim = watched_address;

  reg data;
  always @*
    if (setting_up) data = set_up[sent];
    else if (sent == 0) data = 1'b1;
    else if (sent == 2 && !commands_too) data = !last_bit;
    else if (aimed && sent >= 3 && sent < 3 + `ADDRESS_BITS) data = aim[sent-3];
    else data = mostly_zeros ? &coins : coins[0];  // as are the codes that have no X in them

  always @(posedge clk) begin
    clocks <= clocks + 16'd1;
    if (cs_n) begin
      {sent, setting_up}    <= {7'd0, starts_set_up};
      {aimed, mostly_zeros} <= {coins == 0, commands_too && coins[0]};
    end else if (wr_n) {sent, last_bit} <= {sent + 7'd1, data};
  end

  assign pins = {commands_too && reset_die == 0, clocks[0], data, rd_n, wr_n, cs_n};

endmodule

`default_nettype wire
