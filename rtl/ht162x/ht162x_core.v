// Any chip of the HT162x family. The table in ht162x_by_name sets these parameters.
//
//   pins --> sync --> serial --+--> ram -------------------> lcd ----> COM, SEG
//              |               `--> command --> settings      |
//              `-- OSCI --+                                   |
//                     rc -+--> prescaler --> 32 kHz tick -----+--> timer --> IRQ
//                                                             `--> tone ---> BZ, /BZ
//
// docs/reference/behaviour.md specifies it, and docs/hardware/core.md describes the ports.

`default_nettype none
// verilator lint_off TIMESCALEMOD

module ht162x_core #(
    parameter integer CLK_HZ = 12_000_000,
    parameter integer RC_HZ  = 262_144,

    parameter integer SEGS       = 32,
    parameter integer COMS       = 4,   // 4, 8 or 16
    parameter integer ADDR_BITS  = 6,   // at most 8
    parameter integer FIXED_BIAS = 0,   // b of 1/b; 0 if BIAS sets it, and 2 to 4 commons
    parameter integer SLOT_TICKS = 128, // a power of two, at most 128

    parameter [0:0] HAS_RC           = 1'b1,  // and an external source; otherwise only a crystal
    parameter [0:0] HAS_256K         = 1'b1,  // those two run at 256 kHz, and XTAL 32K is separate
    parameter [0:0] HT1621_CODES     = 1'b1,  // has TONE ON, and wider CLR, TONE 2K and Fn codes
    parameter [0:0] TIMER_SELECTOR   = 1'b1,  // timer or watchdog, not both; CLR WDT clears both
    parameter [0:0] TONE_SELF_STARTS = 1'b0,  // TONE 4K and TONE 2K turn the tone on

    parameter [0:0] BLOCK_RAM = 1'b0  // otherwise the RAM is made of flip-flops
) (
    input wire clk,
    input wire rst,

    input  wire cs_n,
    input  wire wr_n,
    input  wire rd_n,
    input  wire data_i,
    input  wire osc_i,
    output wire data_o,
    output wire data_oe,
    output wire irq_n,
    output wire bz,
    output wire bz_n,

    output wire [       2:0] bias,
    output wire [3*COMS-1:0] com,
    output wire [3*SEGS-1:0] seg,

    output wire        ram_we,
    output reg  [ 7:0] ram_addr,
    output wire [ 3:0] ram_wdata,
    output wire [15:0] settings
);

  // Verilog-2005 has no $error, but every tool stops at a missing module and prints its name.
  generate
    if (HAS_RC && (RC_HZ < 1 || CLK_HZ / 4 < RC_HZ)) begin : g_bad_parameters
      CLK_HZ_must_be_at_least_4_times_RC_HZ stop ();
    end
  endgenerate

  wire selected, data, wr_low, wr_rise, wr_fall, rd_rise, rd_fall, osc_rise;

  ht162x_sync u_sync (
      .clk(clk),
      .rst(rst),
      .cs_n(cs_n),
      .wr_n(wr_n),
      .rd_n(rd_n),
      .data_i(data_i),
      .osc_i(osc_i),
      .selected(selected),
      .data(data),
      .wr_low(wr_low),
      .wr_rise(wr_rise),
      .wr_fall(wr_fall),
      .rd_rise(rd_rise),
      .rd_fall(rd_fall),
      .osc_rise(osc_rise)
  );

  wire execute, write, put_out, serial_data;
  wire [1:0] read_bit;
  wire [7:0] code;
  wire [ADDR_BITS-1:0] address;
  wire [3:0] read_nibble;

  ht162x_serial #(
      .ADDR_BITS(ADDR_BITS)
  ) u_serial (
      .clk(clk),
      .rst(rst),
      .selected(selected),
      .data(data),
      .wr_low(wr_low),
      .wr_rise(wr_rise),
      .wr_fall(wr_fall),
      .rd_rise(rd_rise),
      .rd_fall(rd_fall),
      .data_o(serial_data),
      .data_oe(data_oe),
      .execute(execute),
      .code(code),
      .address(address),
      .write(write),
      .write_nibble(ram_wdata),
      .read_nibble(read_nibble),
      .put_out(put_out),
      .read_bit(read_bit)
  );

  wire [SEGS*(BLOCK_RAM ? 1 : COMS)-1:0] pixels;
  wire [$clog2(COMS)-1:0] slot;
  wire slot_ends;

  generate
    if (BLOCK_RAM) begin : g_block_ram
      wire read_data;
      wire unused = serial_data;

      ht162x_block_ram #(
          .SEGS(SEGS),
          .COMS(COMS),
          .ADDR_BITS(ADDR_BITS)
      ) u_ram (
          .clk(clk),
          .rst(rst),
          .address(address),
          .write(write),
          .write_nibble(ram_wdata),
          .storing(ram_we),
          .read(put_out),
          .read_bit(read_bit),
          .read_data(read_data),
          .slot(slot),
          .slot_ends(slot_ends),
          .row(pixels)
      );

      // The block's output register stands in for the shifter's, so a read takes no longer.
      assign data_o      = !data_oe || read_data;
      assign read_nibble = 4'd0;
    end else begin : g_flip_flops
      wire unused = &{put_out, read_bit, slot, slot_ends};

      ht162x_ram #(
          .NIBBLES(SEGS * COMS / 4),
          .ADDR_BITS(ADDR_BITS)
      ) u_ram (
          .clk(clk),
          .rst(rst),
          .address(address),
          .write(write),
          .write_nibble(ram_wdata),
          .storing(ram_we),
          .read_nibble(read_nibble),
          .bits(pixels)
      );

      assign data_o = serial_data;
    end
  endgenerate

  wire sys_en, lcd_on, running, third_bias, tone_on, tone_2k, timer_en, wdt_en, irq_en;
  wire clear_time_base, clear_watchdog;
  wire [1:0] source, extra_commons;
  wire [2:0] rate;

  ht162x_command #(
      .HAS_BIAS_COMMAND(FIXED_BIAS == 0),
      .HAS_RC(HAS_RC),
      .HAS_256K(HAS_256K),
      .HT1621_CODES(HT1621_CODES),
      .TIMER_SELECTOR(TIMER_SELECTOR),
      .TONE_SELF_STARTS(TONE_SELF_STARTS)
  ) u_command (
      .clk(clk),
      .rst(rst),
      .execute(execute),
      .code(code),
      .sys_en(sys_en),
      .lcd_on(lcd_on),
      .source(source),
      .running(running),
      .third_bias(third_bias),
      .extra_commons(extra_commons),
      .tone_on(tone_on),
      .tone_2k(tone_2k),
      .timer_en(timer_en),
      .wdt_en(wdt_en),
      .irq_en(irq_en),
      .rate(rate),
      .clear_time_base(clear_time_base),
      .clear_watchdog(clear_watchdog)
  );

  wire rc_cycle, tick;
  wire [6:0] ticks;

  generate
    if (HAS_RC) begin : g_rc
      ht162x_rc #(
          .CLK_HZ(CLK_HZ),
          .RC_HZ(RC_HZ)
      ) u_rc (
          .clk(clk),
          .rst(rst),
          .cycle(rc_cycle)
      );
    end else begin : g_no_rc
      assign rc_cycle = 1'b0;
    end
  endgenerate

  ht162x_prescaler #(
      .HAS_256K(HAS_256K)
  ) u_prescaler (
      .clk(clk),
      .rst(rst),
      .running(running),
      .source(source),
      .rc_cycle(rc_cycle),
      .osc_rise(osc_rise),
      .tick(tick),
      .ticks(ticks)
  );

  wire wdt_flag;

  ht162x_timer u_timer (
      .clk(clk),
      .rst(rst),
      .tick(tick),
      .ticks(ticks),
      .rate(rate),
      .clear_time_base(clear_time_base),
      .clear_watchdog(clear_watchdog),
      .timer_en(timer_en),
      .wdt_en(wdt_en),
      .irq_en(irq_en),
      .wdt_flag(wdt_flag),
      .irq_n(irq_n)
  );

  ht162x_tone u_tone (
      .sounding(tone_on && running),
      .tone_2k(tone_2k),
      .tick_div_8(ticks[2]),
      .tick_div_16(ticks[3]),
      .bz(bz),
      .bz_n(bz_n)
  );

  wire [COMS-1:0] in_duty;

  generate
    if (FIXED_BIAS == 0) begin : g_mode_by_command
      assign bias    = third_bias ? 3'd3 : 3'd2;
      assign in_duty = {extra_commons[1], |extra_commons, 2'b11};
    end else begin : g_fixed_mode
      assign bias    = FIXED_BIAS[2:0];
      assign in_duty = {COMS{1'b1}};
    end
  endgenerate

  ht162x_lcd #(
      .SEGS(SEGS),
      .COMS(COMS),
      .SLOT_TICKS(SLOT_TICKS),
      .BY_ROW(BLOCK_RAM)
  ) u_lcd (
      .clk(clk),
      .rst(rst),
      .tick(tick),
      .slot_ticks(ticks[$clog2(SLOT_TICKS)-1:0]),
      .driving(lcd_on && running),
      .bias(bias),
      .in_duty(in_duty),
      .pixels(pixels),
      .com(com),
      .seg(seg),
      .slot(slot),
      .slot_ends(slot_ends)
  );

  always @* begin
    ram_addr                = 8'd0;
    ram_addr[ADDR_BITS-1:0] = address;
  end

  assign settings = {
    wdt_flag,
    rate,
    irq_en,
    wdt_en,
    timer_en,
    tone_2k,
    tone_on,
    extra_commons,
    third_bias,
    source,
    lcd_on,
    sys_en
  };

endmodule

`default_nettype wire
