// WM mode's sample timing: one edge of VSMP times both the video and the next reference.
//
//   ADCCLK  _/~\_/~\_/~\_/~\_/~\_/~\_/~\_
//   VSMP    ___/~~~\___________________/~     POSNEG = 1
//                :-1+VDEL->V-1+CDSREF->R      with the default latencies

`default_nettype none
// verilator lint_off TIMESCALEMOD

module ht82v24_vsmp #(
    parameter integer VIDEO_LATENCY     = 1,
    parameter integer REFERENCE_LATENCY = 1
) (
    input  wire       adcclk,
    input  wire       vsmp,
    input  wire       awake,
    input  wire       vsmp_rising,
    input  wire [2:0] vdel,
    input  wire [1:0] cdsref,
    output wire       take_video,     // on the coming rise of ADCCLK
    output wire       take_reference
);

  localparam integer MAX_VDEL = 7, MAX_CDSREF = 3;
  localparam integer OLDEST = VIDEO_LATENCY + MAX_VDEL + REFERENCE_LATENCY + MAX_CDSREF;

  reg last_vsmp = 1'b0;
  reg [OLDEST:1] past_edges = 0;

  // Bit n is set if an edge was seen n rises ago.
  wire [OLDEST:0] edges = {past_edges, vsmp != last_vsmp && vsmp == vsmp_rising};

  always @(posedge adcclk)
    if (awake) begin
      last_vsmp  <= vsmp;
      past_edges <= edges[OLDEST-1:0];
    end

  wire [MAX_VDEL:0] video_taps = edges[VIDEO_LATENCY+:MAX_VDEL+1];
  wire [MAX_VDEL+MAX_CDSREF:0] reference_taps = edges[OLDEST:VIDEO_LATENCY+REFERENCE_LATENCY];

  assign take_video     = video_taps[vdel];
  assign take_reference = reference_taps[{1'b0, vdel}+{2'b0, cdsref}];

endmodule

`default_nettype wire
