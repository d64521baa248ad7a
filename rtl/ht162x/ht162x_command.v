// The command table, and the settings that commands change. ht162x_core explains the parameters.

`default_nettype none
// verilator lint_off TIMESCALEMOD

module ht162x_command #(
    parameter [0:0] HAS_BIAS_COMMAND = 1'b1,
    parameter [0:0] HAS_RC           = 1'b1,
    parameter [0:0] HAS_256K         = 1'b1,
    parameter [0:0] HT1621_CODES     = 1'b1,
    parameter [0:0] TIMER_SELECTOR   = 1'b1,
    parameter [0:0] TONE_SELF_STARTS = 1'b0
) (
    input wire clk,
    input wire rst,

    input wire       execute,
    input wire [7:0] code,

    output wire       sys_en,
    output wire       lcd_on,
    output wire [1:0] source,
    output wire       running,
    output wire       third_bias,
    output wire [1:0] extra_commons,  // beyond two
    output wire       tone_on,
    output wire       tone_2k,
    output wire       timer_en,
    output wire       wdt_en,
    output wire       irq_en,
    output wire [2:0] rate,

    output wire clear_time_base,
    output wire clear_watchdog
);

  // The settings make one word, in the order of the chip's `settings` port.
  reg [14:0] settings;

  assign {rate, irq_en, wdt_en, timer_en, tone_2k, tone_on}  = settings[14:7];
  assign {extra_commons, third_bias, source, lcd_on, sys_en} = settings[6:0];

  localparam [14:0] SYS = 1 << 0, LCD = 1 << 1, SOURCE = 3 << 2, BIAS = 7 << 4, TONE = 1 << 7;
  localparam [14:0] TONE_2K = 1 << 8, TIMER = 1 << 9, WDT = 1 << 10, IRQ = 1 << 11, RATE = 7 << 12;
  localparam [14:0] CRYSTAL = 1 << 2, RC = 2 << 2, EXTERNAL = 3 << 2, F128 = 7 << 12;
  // What some chips also clear or set.
  localparam [14:0] SELECTOR = TIMER_SELECTOR ? TIMER | WDT : 0;
  localparam [14:0] SELF_START = TONE_SELF_STARTS ? TONE : 0;

  // The HT1621 ignores three bits that the other chips decode.
  wire means_clear = HT1621_CODES || code[0];
  wire means_tone_2k = HT1621_CODES || !code[4];
  wire means_rate = HT1621_CODES || !code[3];

  wire external = (settings & SOURCE) == EXTERNAL;
  wire clear = execute && code[7:2] == 6'b0000_11 && means_clear;  // CLR TIMER, CLR WDT

  assign clear_watchdog  = clear && code[1];
  assign clear_time_base = clear && (!code[1] || TIMER_SELECTOR);
  assign running         = sys_en || external;

  wire [14:0] new_bias = {8'd0, code[3], code[3:2] == 2'b01, code[0], 4'd0};  // ab = 11 acts as 10
  wire [14:0] new_rate = {code[2:0], 12'd0};

  // A command turns some bits off, and then some on. So all the settings share one clock enable.
  reg [14:0] off, on;

  always @* begin
    {off, on} = 30'd0;
    casez (code)
      8'b0000_0000: if (!external) off = SYS | LCD;  // SYS DIS
      8'b0000_0001: on = SYS;  // SYS EN
      8'b0000_0010: off = LCD;  // LCD OFF
      8'b0000_0011: on = LCD;  // LCD ON
      8'b0000_0100: off = TIMER;  // TIMER DIS
      8'b0000_0101: off = SELECTOR | WDT;  // WDT DIS
      8'b0000_0110: {off, on} = {SELECTOR, TIMER};  // TIMER EN
      8'b0000_0111: {off, on} = {SELECTOR, WDT};  // WDT EN
      8'b0000_1000: off = TONE;  // TONE OFF
      8'b0000_1001: if (HT1621_CODES) on = TONE;  // TONE ON
      8'b0001_01??: if (HAS_256K) {off, on} = {SOURCE, CRYSTAL};  // XTAL 32K
      8'b0001_10??: if (HAS_RC) {off, on} = {SOURCE, RC};  // RC
      8'b0001_11??: if (HAS_RC) {off, on} = {SOURCE, EXTERNAL};  // EXT
      8'b0010_????: if (HAS_BIAS_COMMAND) {off, on} = {BIAS, new_bias};  // BIAS
      8'b010?_????: {off, on} = {TONE_2K, SELF_START};  // TONE 4K
      8'b011?_????: if (means_tone_2k) on = TONE_2K | SELF_START;  // TONE 2K
      8'b100?_0???: off = IRQ;  // IRQ DIS
      8'b100?_1???: on = IRQ;  // IRQ EN
      8'b101?_????: if (means_rate) {off, on} = {RATE, new_rate};  // F1 to F128
      default:      ;
    endcase
  end

  always @(posedge clk)
    if (rst) settings <= F128 | (HAS_RC ? RC : CRYSTAL);
    else if (execute) settings <= settings & ~off | on;

endmodule

`default_nettype wire
