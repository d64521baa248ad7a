// Chooses the moment for each report, so that it shows a picture that the host has finished.
//
//   since the last report   a snapshot is taken
//   0 to 31 ms              never: the report is still being sent
//   31 to 94 ms             with CS high, after 3 to 4 ms without a write: between two refreshes
//   94 to 156 ms            with CS high: between two frames of a host that never rests
//   156 ms                  never: the last snapshot is sent again
//
// A host that rests with CS low counts as finished after 62 ms without a write.

`default_nettype none

module report_timer (
    input wire clk,
    input wire rst,

    input wire tick_32k,
    input wire cs_n,
    input wire ram_we,
    input wire taken,

    output wire take,
    output wire send
);

  // All three count in 1/1024 s.
  reg [4:0] fraction;
  reg [7:0] since_report;
  reg [6:0] since_write;

  wire step = tick_32k && &fraction;
  wire [2:0] stage = since_report[7:5];
  wire resting = since_write[6];
  wire pausing = |since_write[5:2];
  wire may_take = stage == 3'd1 || stage == 3'd2 || stage == 3'd3 || stage == 3'd4;
  wire impatient = stage == 3'd3 || stage == 3'd4;

  assign take = may_take && (resting || cs_n && (pausing || impatient));
  // A snapshot that is under way at the deadline has the last step to finish in.
  assign send = taken || stage == 3'd5 && step;

  always @(posedge clk)
    if (rst) fraction <= 5'd0;
    else if (tick_32k) fraction <= fraction + 5'd1;

  always @(posedge clk)
    if (rst) since_report <= {3'd3, 5'd0};
    else if (send) since_report <= 8'd0;
    else if (step) since_report <= since_report + 8'd1;

  always @(posedge clk)
    if (rst || ram_we) since_write <= 7'd0;
    else if (step && !resting) since_write <= since_write + 7'd1;

endmodule

`default_nettype wire
