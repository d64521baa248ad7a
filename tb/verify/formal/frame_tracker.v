// Where the bus is in a frame, by rules S1 to S14 and P5. It shares nothing with the chip's own
// shifter, and its outputs describe what the coming edge acts on.

`default_nettype none

module frame_tracker (
    input wire       clk,
    input wire       rst,
    input wire       cs_n,
    input wire [1:0] wr_n,  // the sample before, and the one that takes effect
    input wire [1:0] rd_n,
    input wire       data,

    output reg  [              3:0] bits,        // folded back after each command or nibble
    output reg  [              2:0] id,
    output reg  [              7:0] recent,      // the last eight bits, which are a command's code
    output reg  [`ADDRESS_BITS-1:0] address,
    output reg  [              1:0] read_bit,
    output wire [              3:0] nibble,
    output wire                     deselected,
    output wire                     commands,
    output wire                     writes,
    output wire                     reads,
    output wire                     hands_back   // the host takes DATA back
);

  localparam [3:0] HEADER_BITS = 3 + `ADDRESS_BITS;

  wire is_command = bits >= 3 && id == 3'b100;
  wire is_write = bits >= HEADER_BITS && id == 3'b101;
  wire is_read = bits >= HEADER_BITS && id == 3'b110;
  wire takes_bit = !deselected && wr_n == 2'b01;

  assign deselected = rst || cs_n;
  assign commands   = takes_bit && is_command && bits == 3 + 8;
  assign writes     = takes_bit && is_write && bits == HEADER_BITS + 3;
  assign reads      = !deselected && (is_write || is_read) && rd_n == 2'b10;
  assign hands_back = is_write && (wr_n == 2'b10 || rd_n == 2'b01 && !wr_n[0]);
  assign nibble     = {data, recent[0], recent[1], recent[2]};

  always @(posedge clk)
    if (rst) recent <= 8'd0;
    else if (wr_n == 2'b01) recent <= {recent, data};

  always @(posedge clk)
    if (deselected) {bits, read_bit} <= 0;
    else begin
      if (takes_bit && !is_read && bits != 15) bits <= bits + 4'd1;
      if (takes_bit && bits == 2) id <= {recent, data};
      if (takes_bit && bits == HEADER_BITS - 1) address <= {recent, data};
      if (reads) read_bit <= read_bit + 2'd1;
      if (reads && is_read && read_bit == 3 || writes) address <= address + 1'b1;
      if (writes) {bits, read_bit} <= {HEADER_BITS, 2'd0};
      if (commands) bits <= 4'd3;
    end

endmodule

`default_nettype wire
