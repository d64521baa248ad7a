// A built-in host. After reset it writes the whole RAM and reads it back, three times: a pattern,
// its inverse, and zeros, which leaves the chip as it powered up.
//
//   beat    0    1    2    3    4    5    6    7
//   WR, RD  \___________________/~~~~~~~~~~~~~~~~~~~
//                                              ^ read data is compared

`default_nettype none

module self_test (
    input wire clk,
    input wire rst,

    input wire [7:0] last_address,

    output wire cs_n,
    output wire wr_n,
    output wire rd_n,
    output wire data,
    input  wire chip_data,
    input  wire chip_drives,

    output wire done,
    output reg  failed
);

  localparam [1:0] PAUSE = 2'd0, ID = 2'd1, ADDRESS = 2'd2, NIBBLES = 2'd3;
  localparam [1:0] INVERSE = 2'd1, ZEROS = 2'd2, FINISHED = 2'd3;

  reg [2:0] beat;
  reg [9:0] position;  // in bits, from the start of the field
  reg [1:0] field, round;
  reg reading;

  wire [2:0] last_address_bit = last_address[7] ? 3'd7 : last_address[6] ? 3'd6 : 3'd5;
  wire [3:0] id = {1'b0, !reading, reading, 1'b1};  // 101 or 110, first bit lowest
  // Parity differs between any two cells that one broken address line would confuse.
  wire pattern = round != ZEROS && ^position != (round == INVERSE);
  wire receiving = reading && field == NIBBLES;

  reg field_ends;
  always @*
    case (field)
      PAUSE:   field_ends = 1'b1;
      ID:      field_ends = position[1];
      ADDRESS: field_ends = position[2:0] == last_address_bit;
      NIBBLES: field_ends = position == {last_address, 2'b11};
    endcase

  assign done = round == FINISHED;
  assign cs_n = field == PAUSE;
  assign wr_n = beat[2] || receiving;
  assign rd_n = beat[2] || !receiving;
  assign data = field == ID ? id[position[1:0]] : field == NIBBLES && pattern;

  always @(posedge clk)
    if (rst) {round, reading, field, position, beat, failed} <= 19'd0;
    else if (!done) begin
      beat <= beat + 3'd1;
      if (&beat) begin
        position <= field_ends ? 10'd0 : position + 10'd1;
        if (field_ends) {round, reading, field} <= {round, reading, field} + 5'd1;
        if (receiving && (!chip_drives || chip_data != pattern)) failed <= 1'b1;
      end
    end

endmodule

`default_nettype wire
