// What each of the 256 codes does to the settings, by the command table and rules C1 to C4. The other
// proofs show that it does nothing else: what they expect of RAM, the counters and the scan depends
// on no code but the two clears.

`default_nettype none

module prove_commands (
    input wire clk,
    input wire powered,
    input wire rst,

    input wire [15:0] settings,

    input wire       commands,
    input wire [7:0] code,

    output reg clr_timer,
    output reg clr_wdt
);

  // The bits of `settings` (P12).
  localparam SYS_EN = 0, LCD_ON = 1, SOURCE = 2, THIRD_BIAS = 4, COMMONS = 5, TONE_ON = 7;
  localparam TONE_2K = 8, TIMER_EN = 9, WDT_EN = 10, IRQ_EN = 11, RATE = 12;
  localparam [1:0] CRYSTAL = 1, RC = 2, EXTERNAL = 3;
  localparam [15:0] DEFAULTS = 7 << RATE | (`SOURCE_HZ ? RC : CRYSTAL) << SOURCE;

  // The second table is the HT1621's. A code of it that this chip lacks does nothing, like NORMAL.
  localparam [7:0] NORMAL = 8'b1110_0011;
  reg lacks;
  always @*
    casez (code)
      8'b0000_1001, 8'b0000_11?0, 8'b0001_01??, 8'b0111_????, 8'b101?_1???: lacks = !`HT1621_CODES;
      8'b0001_1???: lacks = `SOURCE_HZ == 0;
      8'b0010_????: lacks = `FIXED_BIAS != 0;
      default: lacks = 1'b0;
    endcase

  reg [14:0] next;
  always @* begin
    {next, clr_timer, clr_wdt} = {settings[14:0], 2'b00};
    casez (lacks ? NORMAL : code)
      8'b0000_0000: if (settings[SOURCE+:2] != EXTERNAL) {next[SYS_EN], next[LCD_ON]} = 2'b00;
      8'b0000_0001: next[SYS_EN] = 1'b1;
      8'b0000_0010: next[LCD_ON] = 1'b0;
      8'b0000_0011: next[LCD_ON] = 1'b1;
      8'b0000_0100: next[TIMER_EN] = 1'b0;
      8'b0000_0101: {next[WDT_EN], next[TIMER_EN]} = `SELECTOR ? 2'b00 : {1'b0, next[TIMER_EN]};
      8'b0000_0110: {next[WDT_EN], next[TIMER_EN]} = `SELECTOR ? 2'b01 : {next[WDT_EN], 1'b1};
      8'b0000_0111: {next[WDT_EN], next[TIMER_EN]} = `SELECTOR ? 2'b10 : {1'b1, next[TIMER_EN]};
      8'b0000_1000: next[TONE_ON] = 1'b0;
      8'b0000_1001: next[TONE_ON] = 1'b1;
      8'b0000_110?: clr_timer = commands;
      8'b0000_111?: clr_wdt = commands;
      8'b0001_01??: next[SOURCE+:2] = CRYSTAL;
      8'b0001_10??: next[SOURCE+:2] = RC;
      8'b0001_11??: next[SOURCE+:2] = EXTERNAL;
      8'b0010_????: {next[COMMONS+:2], next[THIRD_BIAS]} = {code[3] ? 2'd2 : code[3:2], code[0]};
      8'b010?_????: {next[TONE_2K], next[TONE_ON]} = {1'b0, next[TONE_ON] || `TONES_START};
      8'b011?_????: {next[TONE_2K], next[TONE_ON]} = {1'b1, next[TONE_ON] || `TONES_START};
      8'b100?_0???: next[IRQ_EN] = 1'b0;
      8'b100?_1???: next[IRQ_EN] = 1'b1;
      8'b101?_????: next[RATE+:3] = code[2:0];
      default:      ;
    endcase
  end

  reg was_reset, was_command;
  reg [14:0] earlier, wanted;
  always @(posedge clk) begin
    {was_reset, was_command} <= {rst, commands};
    {earlier, wanted}        <= {settings[14:0], next};
  end

  always @*
    if (powered) begin
      reset_gives_the_defaults : assert (!was_reset || settings == DEFAULTS);
      reset_gives_the_defaults_cover : cover (rst && settings[15] && settings[LCD_ON]);

      a_command_sets_only_its_own_settings : assert (!was_command || settings[14:0] == wanted);
      a_command_sets_only_its_own_settings_cover : cover (was_command && wanted != earlier);

      settings_change_only_on_a_whole_command :
      assert (was_command || was_reset || settings[14:0] == earlier);
      settings_change_only_on_a_whole_command_cover : cover (!was_command && settings[SYS_EN]);
    end

endmodule

`default_nettype wire
