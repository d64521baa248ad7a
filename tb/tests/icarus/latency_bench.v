// Measures the five latencies of an ht82v24 at its pins, and prints them.

`timescale 1ns / 1ps
`default_nettype none

module latency_bench;

  parameter integer ADI = 1, WM = 1, DEL = 0, VIDEO = 0, REFERENCE = 0;

  // One channel, a byte at a time. A step of the input is one step of the code's high byte.
  localparam [8:0] ADI_SHA = 9'h001, WM_SHA = 9'h101, WM_CDS = 9'h111, RED = 9'h0c8, DELAYED = 9'h100;
  localparam integer STEP = (2 << 20) / 256, CLOCKS = 80;

  reg adcclk = 1'b0, vsmp = 1'b0, cdsclk2 = 1'b0, sclk = 1'b0, sload = 1'b1, bit_out = 1'b0;
  reg signed [23:0] vin = 0;
  wire sdata = bit_out;
  wire [7:0] d;

  ht82v24 #(
      .ADI_LATENCY(ADI),
      .WM_LATENCY(WM),
      .DEL_LATENCY(DEL),
      .VIDEO_LATENCY(VIDEO),
      .REFERENCE_LATENCY(REFERENCE)
  ) chip (
      .cdsclk1(vsmp),
      .cdsclk2(cdsclk2),
      .adcclk(adcclk),
      .oe_n(1'b0),
      .d(d),
      .sclk(sclk),
      .sload(sload),
      .sdata(sdata),
      .vinr(vin),
      .ving(24'd0),
      .vinb(24'd0),
      .voffset(24'd0)
  );

  task write(input [2:0] address, input [8:0] value);
    reg [15:0] frame;
    begin
      frame = {1'b0, address, 3'd0, value};
      #1 sload = 1'b0;
      repeat (16) begin
        {bit_out, frame} = {frame, 1'b0};
        #1 sclk = 1'b1;
        #1 sclk = 1'b0;
      end
      #1 sload = 1'b1;
    end
  endtask

  // Rise 0 of ADCCLK sees VSMP rise. With a ramp, the input at rise n is n + 1 steps, so a byte that
  // is not 0 tells at which rise it was sampled. This notes when the first shows, and the last's rise.
  integer rise, shown_at, sampled_at;

  task pixel(input ramp);
    begin
      shown_at = -1;
      for (rise = 0; rise < CLOCKS; rise = rise + 1) begin
        vsmp = rise == 0;
        vin  = ramp ? (rise + 1) * STEP : 0;
        #1 adcclk = 1'b1;
        #1;
        if (d !== 8'd0) sampled_at = d - 1;
        if (d !== 8'd0 && shown_at < 0) shown_at = rise;
        #1 adcclk = 1'b0;
      end
    end
  endtask

  integer wm, video;

  initial begin
    write(0, ADI_SHA);
    vin = STEP;
    #1 cdsclk2 = 1'b1;
    #1 cdsclk2 = 1'b0;
    #1 pixel(0);
    $write("adi=%0d ", shown_at);

    write(0, WM_SHA);
    write(1, RED);
    pixel(0);
    pixel(1);
    video = sampled_at;
    wm    = shown_at - video;

    pixel(0);
    write(1, RED | DELAYED);
    pixel(1);
    $write("wm=%0d del=%0d video=%0d ", wm, shown_at - video - wm, video);

    // Against an input of 0, CDS gives the reference that the ramp left.
    write(0, WM_CDS);
    pixel(0);
    $display("reference=%0d", sampled_at - video);
  end

endmodule

`default_nettype wire
