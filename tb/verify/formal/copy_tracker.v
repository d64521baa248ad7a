// How the watched pixel gets from RAM to the row that SEG shows, by rules M4 and M5 of BLOCK_RAM.

`default_nettype none

module copy_tracker (
    input wire                     clk,
    input wire                     stores,
    input wire [`ADDRESS_BITS-1:0] address,
    input wire                     slot_ends,
    input wire [`ADDRESS_BITS-1:0] watched_address,
    input wire [              1:0] watched_bit,
    input wire                     in_ram,

    // The nibble that was stored last.
    output reg [`ADDRESS_BITS-1:0] last_address,
    output reg [              2:0] age,           // in edges, up to 7
    output reg [              2:0] bits_copied,
    output reg                     pauses,

    output reg in_copy,
    output reg in_row    // if the row is that of the pixel's COM
);

  initial {age, bits_copied, in_copy, in_row} = {3'd7, 3'd4, 2'b00};

  wire copies = bits_copied < 4 && !pauses;

  always @(posedge clk) begin
    pauses <= slot_ends;
    if (age < 7) age <= age + 3'd1;
    if (copies) bits_copied <= bits_copied + 3'd1;
    if (stores) {last_address, age, bits_copied} <= {address, 3'd0, 3'd0};

    if (!copies) in_row <= in_copy;
    else if (last_address == watched_address && bits_copied == watched_bit) in_copy <= in_ram;
  end

endmodule

`default_nettype wire
