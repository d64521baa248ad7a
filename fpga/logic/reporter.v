// Reports the chip's RAM and settings over a UART.
//
//   report_timer --> snapshot --> report_line --> uart_sender

`default_nettype none

module reporter #(
    parameter         [63:0] CHIP   = "ht1621",
    parameter integer        CLK_HZ = 24_000_000
) (
    input wire clk,
    input wire rst,  // the mirror of RAM follows writes even so

    input wire        tick_32k,
    input wire        cs_n,
    input wire [ 7:0] last_address,
    input wire        ram_we,
    input wire [ 7:0] ram_addr,
    input wire [ 3:0] ram_wdata,
    input wire [15:0] settings,
    input wire [ 3:0] flags,

    output wire tx
);

  wire take, taken, send, start, sent;
  wire [19:0] status;
  wire [7:0] address, character;
  wire [3:0] nibble;

  // As late as the chip sees CS, so that a frame's last write is never still on its way.
  reg [1:0] late_cs_n;
  always @(posedge clk) late_cs_n <= {late_cs_n[0], cs_n};

  report_timer u_timer (
      .clk(clk),
      .rst(rst),
      .tick_32k(tick_32k),
      .cs_n(late_cs_n[1]),
      .ram_we(ram_we),
      .taken(taken),
      .take(take),
      .send(send)
  );

  snapshot u_snapshot (
      .clk(clk),
      .rst(rst),
      .last_address(last_address),
      .ram_we(ram_we),
      .ram_addr(ram_addr),
      .ram_wdata(ram_wdata),
      .live_status({settings, flags}),
      .take(take),
      .taken(taken),
      .address(address),
      .nibble(nibble),
      .status(status)
  );

  report_line #(
      .CHIP(CHIP)
  ) u_line (
      .clk(clk),
      .rst(rst),
      .send(send),
      .status(status),
      .last_address(last_address),
      .address(address),
      .nibble(nibble),
      .character(character),
      .start(start),
      .sent(sent)
  );

  uart_sender #(
      .CLK_HZ(CLK_HZ)
  ) u_uart (
      .clk(clk),
      .rst(rst),
      .character(character),
      .start(start),
      .sent(sent),
      .tx(tx)
  );

endmodule

`default_nettype wire
