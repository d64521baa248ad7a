// The HT82V24 in a plain Verilog bench, as a scanner's designer would use it: three-state pins, and
// no C. It prints PASS or FAIL.

`timescale 1ns / 1ns
`default_nettype none

module plain_bench;

  parameter integer ADI_LATENCY = 3;
  parameter [0:0] CLOCKS_AT_START = 1'b0;

  localparam integer VIDEO_LATENCY = 1, WM_LATENCY = 6, PIXELS = 40, VOLT = 1 << 20;
  localparam [2:0] CONFIGURATION = 3'd0, MUX = 3'd1, GREEN_GAIN = 3'd3, BLUE_OFFSET = 3'd7;

  reg cdsclk1 = CLOCKS_AT_START, cdsclk2 = CLOCKS_AT_START, adcclk = CLOCKS_AT_START;
  reg sclk = CLOCKS_AT_START, sload = 1, oe_n = 0;
  reg sdata_out = 0, sdata_drive = 0;
  reg signed [23:0] vinr, ving, vinb, voffset;  // unknown until they are first needed
  wire [7:0] d;
  wire sdata = sdata_drive ? sdata_out : 1'bz;

  ht82v24 #(
      .ADI_LATENCY(ADI_LATENCY)
  ) chip (
      .cdsclk1(cdsclk1),
      .cdsclk2(cdsclk2),
      .adcclk(adcclk),
      .oe_n(oe_n),
      .d(d),
      .sclk(sclk),
      .sload(sload),
      .sdata(sdata),
      .vinr(vinr),
      .ving(ving),
      .vinb(vinb),
      .voffset(voffset)
  );

  integer checks = 0, failures = 0;

  task check(input [8*24-1:0] what, input holds);
    begin
      checks = checks + 1;
      if (holds !== 1'b1) begin
        failures = failures + 1;
        $display("%0d ns: %0s is wrong", $time, what);
      end
    end
  endtask

  wire d_floats = d === 8'bz;
  wire sdata_floats = sdata === 1'bz;

  initial begin
    #1;
    forever #10 check("d's drive", oe_n ? d_floats : !d_floats && (^d === 1'b0 || ^d === 1'b1));
  end

  // The serial port. Like many controllers, this one floats SDATA during the ignored bits.

  reg [8:0] answer;

  task frame(input read, input [2:0] address, input [8:0] value);
    reg [15:0] bits;
    integer i;
    begin
      bits  = {read, address, 3'b000, value};
      sload = 0;
      for (i = 15; i >= 0; i = i - 1) begin
        sdata_out   = bits[i];
        sdata_drive = i > 11 || (i < 9 && !read);
        #50 if (i >= 9 && i <= 11) check("SDATA's release", sdata_floats);
        answer = {answer[7:0], sdata};
        sclk   = 1;
        #50 sclk = 0;
      end
      sdata_drive = 0;
      #50 sload = 1;
      #50 check("SDATA's release", sdata_floats);
    end
  endtask

  task expect_register(input [2:0] address, input [8:0] value);
    begin
      frame(1, address, 0);
      check("a register", answer === value);
    end
  endtask

  task set_register(input [2:0] address, input [8:0] value);
    begin
      frame(0, address, value);
      expect_register(address, value);
    end
  endtask

  // The sensor. Green is a sixth as sensitive and blue has 300 mV of dark signal, which the
  // registers undo. Conversion n then gives code_of(n), with red, green and blue in turn.

  function [15:0] code_of(input integer n);
    code_of = n[15:0] * 16'd40503;
  endfunction

  function [23:0] volts(input real value);
    integer fixed;
    begin
      fixed = $rtoi(value * VOLT + 0.5);
      volts = fixed[23:0];
    end
  endfunction

  task reference_level;
    begin
      vinr = volts(4.0);
      ving = vinr;
      vinb = vinr;
    end
  endtask

  task video_level(input integer pixel);
    begin
      vinr = volts(4.0 - code_of(3 * pixel) / 32768.0);
      ving = volts(4.0 - code_of(3 * pixel + 1) / 32768.0 / 6);
      vinb = volts(4.0 - code_of(3 * pixel + 2) / 32768.0 - 0.3);
    end
  endtask

  // The receiver: registers on the very edges that change `d`.

  reg [7:0] at_rise, at_fall;

  always @(posedge adcclk) at_rise <= d;
  always @(negedge adcclk) at_fall <= d;

  task scan_adi;
    integer clock;
    for (clock = 0; clock < 3 * PIXELS; clock = clock + 1) begin
      if (clock % 3 == 0) begin
        reference_level;
        #30 cdsclk1 = 1;
        #30 cdsclk1 = 0;
        #10 video_level(clock / 3);
        cdsclk2 = 1;
      end
      #40 adcclk = 1;
      #10 cdsclk2 = 0;
      if (clock > ADI_LATENCY)
        check("an ADI code", {at_fall, at_rise} === code_of(clock - ADI_LATENCY - 1));
      #30 adcclk = 0;
    end
  endtask

  task scan_wm;
    integer clock, out;
    reg [15:0] code;
    for (clock = 0; clock < 6 * PIXELS; clock = clock + 1) begin
      cdsclk1 = clock % 6 == 0;
      if (clock % 6 == VIDEO_LATENCY) video_level(clock / 6);
      else reference_level;
      #40 adcclk = 1;
      #40 adcclk = 0;
      // The first pixel has had no reference sample.
      out  = clock - VIDEO_LATENCY - WM_LATENCY - 1;
      code = code_of(out / 2);
      if (out >= 6) check("a WM byte", at_rise === (out % 2 == 0 ? code[15:8] : code[7:0]));
    end
  endtask

  integer address;

  initial begin
    #50{cdsclk1, cdsclk2, adcclk, sclk} = 0;
    #50 expect_register(CONFIGURATION, 9'h038);
    expect_register(MUX, 9'h0C0);
    for (address = 2; address < 8; address = address + 1) expect_register(address[2:0], 9'h000);

    set_register(GREEN_GAIN, 9'd63);
    set_register(BLUE_OFFSET, 9'h1FF);
    scan_adi;

    #50 oe_n = 1;
    set_register(CONFIGURATION, 9'h139);
    set_register(MUX, 9'h0C8);
    oe_n = 0;
    scan_wm;

    if (failures == 0) $display("PASS: %0d checks", checks);
    else $display("FAIL: %0d of %0d checks", failures, checks);
    $finish;
  end

endmodule

`default_nettype wire
