// The HT82V24 without its three-state drivers, for use inside a larger design.
//
//   VIN -> sampler -> multiplexer -> offset, gain, converter -> pipeline -> D7..D0
//
// As in the chip there is no reset: the initial values are the power-on state.

`default_nettype none
// verilator lint_off TIMESCALEMOD

module ht82v24_core #(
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
    output wire       d_oe,

    input  wire sclk,
    input  wire sload,
    input  wire sdata_i,
    output wire sdata_o,
    output wire sdata_oe,

    input wire signed [23:0] vinr,
    input wire signed [23:0] ving,
    input wire signed [23:0] vinb,
    input wire signed [23:0] voffset
);

  localparam LATENCIES_VALID =
      ADI_LATENCY >= 1 && ADI_LATENCY <= 24 && WM_LATENCY >= 1 && WM_LATENCY <= 24 &&
      DEL_LATENCY >= 0 && DEL_LATENCY <= 24 && VIDEO_LATENCY >= 0 && VIDEO_LATENCY <= 24 &&
      REFERENCE_LATENCY >= 0 && REFERENCE_LATENCY <= 24;

  // Verilog-2005 has no $error, so a module that does not exist carries the message.
  generate
    if (!LATENCIES_VALID) begin : g_refuse
      ht82v24_latency_is_out_of_range u_error ();
    end
  endgenerate

  wire write;
  wire [2:0] address;
  wire [8:0] write_data, read_data;

  ht82v24_serial u_serial (
      .sclk(sclk),
      .sload(sload),
      .sdata_i(sdata_i),
      .sdata_o(sdata_o),
      .sdata_oe(sdata_oe),
      .address(address),
      .write(write),
      .write_data(write_data),
      .read_data(read_data)
  );

  wire wm, three_channels, cds, awake, range_3v, one_byte, nibbles, del, rgb_order, vsmp_rising;
  wire [1:0] cdsref, channel;
  wire [2:0] channel_bits, vdel;
  wire [5:0] gain;
  wire [8:0] offset;

  ht82v24_registers u_registers (
      .sclk(sclk),
      .address(address),
      .write(write),
      .write_data(write_data),
      .read_data(read_data),
      .wm(wm),
      .cdsref(cdsref),
      .three_channels(three_channels),
      .cds(cds),
      .awake(awake),
      .range_3v(range_3v),
      .one_byte(one_byte),
      .nibbles(nibbles),
      .del(del),
      .rgb_order(rgb_order),
      .channel_bits(channel_bits),
      .vsmp_rising(vsmp_rising),
      .vdel(vdel),
      .channel(channel),
      .gain(gain),
      .offset(offset)
  );

  wire wm_video, wm_reference;

  ht82v24_vsmp #(
      .VIDEO_LATENCY(VIDEO_LATENCY),
      .REFERENCE_LATENCY(REFERENCE_LATENCY)
  ) u_vsmp (
      .adcclk(adcclk),
      .vsmp(cdsclk1),
      .awake(awake),
      .vsmp_rising(vsmp_rising),
      .vdel(vdel),
      .cdsref(cdsref),
      .take_video(wm_video),
      .take_reference(wm_reference)
  );

  // The modes sample on different clocks. A sampler for each avoids switching a clock.
  wire signed [24:0] adi_signal, wm_signal;

  ht82v24_sampler u_adi_sampler (
      .reference_clk(!cdsclk1),
      .take_reference(awake && !wm),
      .video_clk(!cdsclk2),
      .take_video(awake && !wm),
      .cds(cds),
      .vinr(vinr),
      .ving(ving),
      .vinb(vinb),
      .voffset(voffset),
      .channel(channel),
      .held(adi_signal)
  );

  ht82v24_sampler u_wm_sampler (
      .reference_clk(adcclk),
      .take_reference(awake && wm && wm_reference),
      .video_clk(adcclk),
      .take_video(awake && wm && wm_video),
      .cds(cds),
      .vinr(vinr),
      .ving(ving),
      .vinb(vinb),
      .voffset(voffset),
      .channel(channel),
      .held(wm_signal)
  );

  wire idle;

  ht82v24_mux u_mux (
      .adcclk(adcclk),
      .cdsclk2(cdsclk2),
      .awake(awake),
      .wm(wm),
      .wm_video(wm_video),
      .three_channels(three_channels),
      .channel_bits(channel_bits),
      .rgb_order(rgb_order),
      .channel(channel),
      .idle(idle)
  );

  wire [15:0] code;

  ht82v24_converter u_converter (
      .adcclk(adcclk),
      .awake(awake),
      .held(wm ? wm_signal : adi_signal),
      .offset(offset),
      .gain(gain),
      .range_3v(range_3v),
      .code(code)
  );

  ht82v24_output #(
      .ADI_LATENCY(ADI_LATENCY),
      .WM_LATENCY(WM_LATENCY),
      .DEL_LATENCY(DEL_LATENCY)
  ) u_output (
      .adcclk(adcclk),
      .awake(awake),
      .wm(wm),
      .del(del),
      .one_byte(one_byte),
      .nibbles(nibbles),
      .idle(idle),
      .code(code),
      .d(d)
  );

  assign d_oe = !oe_n;

endmodule

`default_nettype wire
