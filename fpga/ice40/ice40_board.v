// What the iCE40 boards share: the PLL, the pads and the logic between them.

`default_nettype none

module ice40_board #(
    parameter [63:0] CHIP = "ht1621",
    parameter [63:0] MODE = "replace",  // or "listen", in which no pin below has a driver
    parameter integer LCD_PINS = 16,
    parameter [0:0] ON_PLL_PAD = 1'b0
) (
    input wire clk_12mhz,
    input wire restart,

    inout wire                cs_n,
    inout wire                wr_n,
    inout wire                rd_n,
    inout wire                data,
    inout wire                irq_n,
    inout wire                osci,
    inout wire                bz,
    inout wire                bz_n,
    inout wire [LCD_PINS-1:0] lcd,

    output wire uart_tx,
    output wire passed,
    output wire failed
);

  localparam [0:0] REPLACE = MODE == "replace";

  generate
    if (!REPLACE && MODE != "listen") begin : g_bad_parameters
      MODE_must_be_replace_or_listen stop ();
    end
  endgenerate

  wire clk, rst;

  ice40_clock #(
      .ON_PLL_PAD(ON_PLL_PAD)
  ) u_clock (
      .clk_12mhz(clk_12mhz),
      .restart(restart),
      .clk(clk),
      .rst(rst)
  );

  wire cs_n_i, wr_n_i, rd_n_i, osci_i, data_i, data_o, data_oe, irq_n_o, bz_o, bz_n_o;
  wire [LCD_PINS-1:0] lcd_o;
  wire [LCD_PINS+2:0] unused;

  // verilog_format: off
  //          drives   pull-up             pin    enable    out     in
  ice40_pad #(1'b0,    1'b1) u_cs   (clk, cs_n,  1'b0,     1'b0,   cs_n_i);
  ice40_pad #(1'b0,    1'b1) u_wr   (clk, wr_n,  1'b0,     1'b0,   wr_n_i);
  ice40_pad #(1'b0,    1'b1) u_rd   (clk, rd_n,  1'b0,     1'b0,   rd_n_i);
  ice40_pad #(1'b0,    1'b1) u_osci (clk, osci,  1'b0,     1'b0,   osci_i);
  ice40_pad #(REPLACE, 1'b1) u_data (clk, data,  data_oe,  data_o, data_i);
  ice40_pad #(REPLACE, 1'b0) u_irq  (clk, irq_n, !irq_n_o, 1'b0,   unused[0]);
  ice40_pad #(REPLACE, 1'b0) u_bz   (clk, bz,    1'b1,     bz_o,   unused[1]);
  ice40_pad #(REPLACE, 1'b0) u_bz_n (clk, bz_n,  1'b1,     bz_n_o, unused[2]);
  // verilog_format: on

  genvar p;
  generate
    for (p = 0; p < LCD_PINS; p = p + 1) begin : g_lcd
      ice40_pad #(
          .DRIVES(REPLACE)
      ) u_pad (
          .clk(clk),
          .pin(lcd[p]),
          .enable(1'b1),
          .out(lcd_o[p]),
          .in(unused[3+p])
      );
    end
  endgenerate

  board_logic #(
      .CHIP(CHIP),
      .LISTEN(!REPLACE),
      .CLK_HZ(24_000_000),
      .LCD_PINS(LCD_PINS)
  ) u_logic (
      .clk(clk),
      .rst(rst),
      .cs_n(cs_n_i),
      .wr_n(wr_n_i),
      .rd_n(rd_n_i),
      .data_i(data_i),
      .osci(osci_i),
      .data_o(data_o),
      .data_oe(data_oe),
      .irq_n(irq_n_o),
      .bz(bz_o),
      .bz_n(bz_n_o),
      .lcd(lcd_o),
      .uart_tx(uart_tx),
      .passed(passed),
      .failed(failed)
  );

endmodule

`default_nettype wire
