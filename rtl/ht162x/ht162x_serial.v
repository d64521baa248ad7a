// The serial shifter: turns frames into commands, RAM writes and RAM reads.
//
//   CS    ~\_____________________________________________/~
//   DATA    1 0 0  C7 C6 C5 C4 C3 C2 C1 C0 X  C7 ...         commands, on WR rising
//           1 0 1  A5 .. A0  D0 D1 D2 D3  D0 ...             write; RD reads without stepping
//           1 1 0  A5 .. A0  D0 D1 D2 D3  D0 ...             read, on RD falling

`default_nettype none
// verilator lint_off TIMESCALEMOD

module ht162x_serial #(
    parameter integer ADDR_BITS = 6
) (
    input wire clk,
    input wire rst,

    input  wire selected,
    input  wire data,
    input  wire wr_low,
    input  wire wr_rise,
    input  wire wr_fall,
    input  wire rd_rise,
    input  wire rd_fall,
    output reg  data_o,
    output reg  data_oe,

    output wire       execute,
    output wire [7:0] code,

    output reg  [ADDR_BITS-1:0] address,
    output wire                 write,
    output wire [          3:0] write_nibble,
    input  wire [          3:0] read_nibble,

    // For a RAM that takes a clock to answer, and so supplies DATA in place of `data_o`.
    output wire       put_out,
    output reg  [1:0] read_bit
);

  localparam [2:0] ID_COMMAND = 3'b100, ID_WRITE = 3'b101, ID_READ = 3'b110;
  // Where `countdown` starts for each field.
  localparam [3:0] ID_COUNT = 3 - 2, COMMAND_COUNT = 9 - 2, NIBBLE_COUNT = 4 - 2;
  localparam [3:0] ADDRESS_COUNT = ADDR_BITS[3:0] - 4'd2;

  // One flag for each field of a frame. A bad ID leaves none set until CS rises.
  reg in_id, in_command, in_address, in_write, in_read;
  reg read_frame;  // during the address
  reg command_due;
  // The field's bits still to come, less 2. It is negative for the last, which saves comparing it.
  reg [3:0] countdown;
  reg [7:0] shifter;

  wire field_ends = wr_rise && countdown[3];
  wire [2:0] id = {shifter[1:0], data};
  wire command_next = in_command || in_id && id == ID_COMMAND;

  assign put_out      = rd_fall && (in_write || in_read);
  assign execute      = selected && command_due && wr_rise;
  assign code         = shifter;
  assign write        = selected && in_write && field_ends;
  assign write_nibble = {data, shifter[0], shifter[1], shifter[2]};

  always @(posedge clk)
    if (rst || !selected) begin
      {in_id, in_command, in_address, in_write, in_read} <= 5'b10000;
      read_frame                                         <= 1'b0;
    end else if (field_ends) begin
      in_id      <= 1'b0;
      in_command <= command_next;
      in_address <= in_id && (id == ID_WRITE || id == ID_READ);
      read_frame <= id == ID_READ;
      in_write   <= in_write || in_address && !read_frame;
      in_read    <= in_read || in_address && read_frame;
    end

  wire [3:0] next_count = command_next ? COMMAND_COUNT : in_id ? ADDRESS_COUNT : NIBBLE_COUNT;

  always @(posedge clk)
    if (rst || !selected) countdown <= ID_COUNT;
    else if (field_ends) countdown <= next_count;
    else if (wr_rise) countdown <= countdown - 4'd1;

  // WR cannot rise on two clocks in a row, so there is a spare clock in which to work this out.
  always @(posedge clk) command_due <= !rst && selected && in_command && countdown[3];

  always @(posedge clk)
    if (rst) shifter <= 8'd0;
    else if (wr_rise) shifter <= {shifter[6:0], data};

  wire nibble_read = in_read && rd_fall && read_bit == 2'd3;

  always @(posedge clk)
    if (rst) address <= {ADDR_BITS{1'b0}};
    else if (in_address && wr_rise) address <= {address[ADDR_BITS-2:0], data};
    else if (write || nibble_read) address <= address + 1'b1;

  always @(posedge clk)
    if (rst || !selected || write) read_bit <= 2'd0;
    else read_bit <= read_bit + {1'b0, put_out};

  // In a read-modify-write the host takes DATA back, and shows it by lowering WR.
  wire host_takes_over = in_write && (wr_fall || rd_rise && wr_low);

  always @(posedge clk)
    if (rst || !selected || host_takes_over) {data_oe, data_o} <= 2'b01;
    else if (put_out) {data_oe, data_o} <= {1'b1, read_nibble[read_bit]};

endmodule

`default_nettype wire
