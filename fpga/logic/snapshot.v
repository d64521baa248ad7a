// Holds the chip's state still while it is reported.
//
//   RAM writes --> mirror --> copy --> spare bank | shown bank --> nibble
//
// The banks swap only if no write came during the copy, so a snapshot is always of one instant.

`default_nettype none

module snapshot (
    input wire clk,
    input wire rst,

    input wire [ 7:0] last_address,
    input wire        ram_we,
    input wire [ 7:0] ram_addr,
    input wire [ 3:0] ram_wdata,
    input wire [19:0] live_status,

    input  wire take,
    output reg  taken,

    input  wire [ 7:0] address,
    output reg  [ 3:0] nibble,   // one clock after `address`
    output reg  [19:0] status
);

  reg [3:0] mirror[0:255];
  reg [3:0] banks[0:511];

  reg copying, storing, shown;
  reg [7:0] source, destination;
  reg [3:0] in_transit;

  wire copied = copying && source == last_address;

  always @(posedge clk) begin
    if (ram_we) mirror[ram_addr] <= ram_wdata;
    else in_transit <= mirror[source];
    {storing, destination} <= {copying, source};
    if (storing) banks[{!shown, destination}] <= in_transit;
    else nibble <= banks[{shown, address}];
  end

  always @(posedge clk) begin
    source <= copying ? source + 8'd1 : 8'd0;
    if (rst || ram_we) {copying, taken} <= 2'b00;
    else {copying, taken} <= {copying ? !copied : take && !taken, copied};
  end

  always @(posedge clk) begin
    shown <= !rst && shown != taken;
    if (rst || taken) status <= live_status;
  end

endmodule

`default_nettype wire
