// Spells out a snapshot in the format of docs/hardware/bring-up.md:
//
//   $1,ht1621,705B,5,AFAD6CE5C76000000000000000000000*2081

`default_nettype none

module report_line #(
    parameter [63:0] CHIP = "ht1621"
) (
    input wire clk,
    input wire rst,

    input  wire        send,
    input  wire [19:0] status,        // settings, then flags
    input  wire [ 7:0] last_address,
    output reg  [ 7:0] address,
    input  wire [ 3:0] nibble,

    output reg  [7:0] character,  // steady from `start` until `sent`
    output wire       start,
    input  wire       sent
);

  // One column for each character; the RAM column repeats. NUL, which pads CHIP, is not sent.
  localparam [4:0] SETTINGS = 5'd12, FLAGS = 5'd17, RAM = 5'd19, STAR = 5'd20, CRC = 5'd21;
  localparam [4:0] IDLE = 5'd27;
  localparam [255:0] TEMPLATE = {"$1,", CHIP, ",####,#,#*####", 8'h0d, 8'h0a, 40'd0};
  localparam [127:0] HEX = "0123456789ABCDEF";
  localparam [15:0] POLYNOMIAL = 16'h1021;

  // Each character has eight steps to be looked up in, eight to feed the CRC, and then these.
  localparam [4:0] START = 5'd16, WAIT = 5'd17;

  reg [4:0] column, step;
  reg [15:0] crc;
  reg [3:0] digit;

  always @*
    case (column)
      SETTINGS:        digit = status[19:16];
      SETTINGS + 5'd1: digit = status[15:12];
      SETTINGS + 5'd2: digit = status[11:8];
      SETTINGS + 5'd3: digit = status[7:4];
      FLAGS:           digit = status[3:0];
      CRC:             digit = crc[15:12];
      CRC + 5'd1:      digit = crc[11:8];
      CRC + 5'd2:      digit = crc[7:4];
      CRC + 5'd3:      digit = crc[3:0];
      default:         digit = nibble;
    endcase

  wire [7:0] literal = TEMPLATE[{~column, 3'd0}+:8];

  always @(posedge clk) character <= literal == "#" ? HEX[{~digit, 3'd0}+:8] : literal;

  wire padding = literal == 8'd0;
  wire column_done = step == WAIT && (sent || padding);
  wire more_ram = column == RAM && address != last_address;

  assign start = step == START && !padding;

  always @(posedge clk)
    if (column == IDLE || column_done) step <= 5'd0;
    else if (step != WAIT) step <= step + 5'd1;

  always @(posedge clk)
    if (rst) column <= IDLE;
    else if (send) column <= 5'd0;
    else if (column_done && !more_ram) column <= column + 5'd1;

  always @(posedge clk)
    if (column != RAM) address <= 8'd0;
    else if (column_done) address <= address + 8'd1;

  wire feeding = step[3] && column < STAR && !padding;

  always @(posedge clk)
    if (column == 5'd0) crc <= 16'hffff;
    else if (feeding) crc <= crc << 1 ^ (crc[15] != character[~step[2:0]] ? POLYNOMIAL : 16'd0);

endmodule

`default_nettype wire
