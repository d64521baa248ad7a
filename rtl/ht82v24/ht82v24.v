// HT82V24: a three-channel, 16-bit CCD front end, with the chip's own three-state pins.
// Voltages have 20 fraction bits, so 1 V is 1 << 20. docs/hardware/ht82v24.md describes the rest.

`default_nettype none
// verilator lint_off TIMESCALEMOD

module ht82v24 #(
    parameter integer ADI_LATENCY       = 3,
    parameter integer WM_LATENCY        = 6,
    parameter integer DEL_LATENCY       = 4,
    parameter integer VIDEO_LATENCY     = 1,
    parameter integer REFERENCE_LATENCY = 1
) (
    input  wire       cdsclk1,  // VSMP in WM mode
    input  wire       cdsclk2,
    input  wire       adcclk,
    input  wire       oe_n,
    output wire [7:0] d,

    input wire sclk,
    // It clears the port at once, and also vetoes a write on the same instant as SCLK.
    /* verilator lint_off SYNCASYNCNET */
    input wire sload,
    /* verilator lint_on SYNCASYNCNET */
    inout wire sdata,

    input wire signed [23:0] vinr,
    input wire signed [23:0] ving,
    input wire signed [23:0] vinb,
    input wire signed [23:0] voffset
);

  wire [7:0] d_o;
  wire d_oe, sdata_o, sdata_oe;

  assign d     = d_oe ? d_o : 8'bz;
  assign sdata = sdata_oe ? sdata_o : 1'bz;

  ht82v24_core #(
      .ADI_LATENCY(ADI_LATENCY),
      .WM_LATENCY(WM_LATENCY),
      .DEL_LATENCY(DEL_LATENCY),
      .VIDEO_LATENCY(VIDEO_LATENCY),
      .REFERENCE_LATENCY(REFERENCE_LATENCY)
  ) u_core (
      .cdsclk1(cdsclk1),
      .cdsclk2(cdsclk2),
      .adcclk(adcclk),
      .oe_n(oe_n),
      .d(d_o),
      .d_oe(d_oe),
      .sclk(sclk),
      .sload(sload),
      .sdata_i(sdata),
      .sdata_o(sdata_o),
      .sdata_oe(sdata_oe),
      .vinr(vinr),
      .ving(ving),
      .vinb(vinb),
      .voffset(voffset)
  );

endmodule

`default_nettype wire
