// Display RAM in a form that synthesis maps to block RAM. A block has one read port, so the bus and
// the LCD each read their own copy. A nibble's bits belong to four COMs, and so to four rows of the
// LCD's copy, which is why they go in one at a time.
//
//   write --> held nibble --> one bit a clock --+--> bits --> read_data
//                                               `--> rows --> row (every SEG's pixel on one COM)

`default_nettype none
// verilator lint_off TIMESCALEMOD

module ht162x_block_ram #(
    parameter integer SEGS      = 32,  // at least 16
    parameter integer COMS      = 4,
    parameter integer ADDR_BITS = 6
) (
    input wire clk,
    input wire rst,

    input  wire [ADDR_BITS-1:0] address,
    input  wire                 write,
    input  wire [          3:0] write_nibble,
    output wire                 storing,       // `write`, unless the address is beyond the RAM
    input  wire                 read,
    input  wire [          1:0] read_bit,
    output reg                  read_data,     // from the clock after `read` until the next one

    input  wire [$clog2(COMS)-1:0] slot,
    input  wire                    slot_ends,
    output wire [        SEGS-1:0] row         // of `slot`, a clock later
);

  localparam integer NIBBLES = SEGS * COMS / 4;
  localparam integer INDEX_BITS = $clog2(NIBBLES), COM_BITS = $clog2(COMS), SEG_BITS = $clog2(SEGS);
  // A table, because a comparator would put a carry chain in the slowest path.
  localparam [2**ADDR_BITS-1:0] EXISTS = ~({2 ** ADDR_BITS{1'b1}} << NIBBLES);

  assign storing = write && EXISTS[address];

  // `bits` has a place for every address, and those beyond the RAM stay 0. It is never read where it
  // is being written, because a write steps the address. `no_rw_check` tells Yosys so.
  (* no_rw_check *) reg bits[0:4*2**ADDR_BITS-1];

  // Nibbles come at least eight clocks apart, and copying one takes at most five.
  reg busy, slot_starts;
  reg [1:0] held_bit;
  reg [3:0] held_nibble;
  reg [INDEX_BITS-1:0] held_index;

  // A reset cannot clear a block, and must not leave half a nibble in it. So these start at power-on.
  integer i;
  initial begin
    {busy, held_bit} = 3'd0;
    for (i = 0; i < 4 * 2 ** ADDR_BITS; i = i + 1) bits[i] = 1'b0;
  end

  // A new slot's row cannot wait, or SEG would change later than COM and leave DC on the glass.
  wire copying = busy && !slot_starts;

  always @(posedge clk) begin
    slot_starts <= slot_ends;
    busy        <= storing && !rst || busy && !(copying && &held_bit);
    held_bit    <= held_bit ^ {copying && held_bit[0], copying};
    if (!busy) {held_index, held_nibble} <= {address[INDEX_BITS-1:0], write_nibble};
    else if (copying) held_nibble <= held_nibble >> 1;
  end

  wire pixel = held_nibble[0];
  wire [ADDR_BITS+1:0] place = {{ADDR_BITS - INDEX_BITS{1'b0}}, held_index, held_bit};
  wire [COM_BITS-1:0] pixel_com = place[0+:COM_BITS];
  wire [SEG_BITS-1:0] pixel_seg = place[COM_BITS+:SEG_BITS];

  always @(posedge clk) begin
    if (copying) bits[place] <= pixel;
    if (read) read_data <= bits[{address, read_bit}];
  end

  // The rows are cut into blocks of 16 SEGs. To share one decoder for the write mask, every block
  // takes every bit. A block that does not have the pixel's SEG puts it in a spare row.
  wire [15:0] mask = copying ? 16'd1 << pixel_seg[3:0] : 16'd0;

  genvar b;
  generate
    for (b = 0; 16 * b < SEGS; b = b + 1) begin : g_block
      localparam integer WIDTH = SEGS - 16 * b < 16 ? SEGS - 16 * b : 16;

      // Synthesis is left to choose, because LUT RAM is better where a block has no bit mask.
      (* no_rw_check *) reg [WIDTH-1:0] rows[0:2*COMS-1];
      reg [WIDTH-1:0] fetched;
      wire spare = pixel_seg >> 4 != b;

      integer r, s;
      initial for (r = 0; r < 2 * COMS; r = r + 1) rows[r] = {WIDTH{1'b0}};

      // Blocks differ in what a read returns during a write, so the two never share a clock.
      always @(posedge clk) begin
        for (s = 0; s < WIDTH; s = s + 1) if (mask[s]) rows[{spare, pixel_com}][s] <= pixel;
        if (!copying) fetched <= rows[{1'b0, slot}];
      end

      assign row[16*b+:WIDTH] = fetched;
    end
  endgenerate

endmodule

`default_nettype wire
