// The chip that CHIP names, with the same ports whatever its size.

`default_nettype none

module chip_by_name #(
    parameter         [63:0] CHIP     = "ht1621",
    parameter integer        CLK_HZ   = 24_000_000,
    parameter integer        LCD_PINS = 16
) (
    input wire clk,
    input wire rst,

    input  wire cs_n,
    input  wire wr_n,
    input  wire rd_n,
    input  wire data_i,
    input  wire osc_i,
    output wire data_o,
    output wire data_oe,
    output wire irq_n,
    output wire bz,
    output wire bz_n,

    output wire [           2:0] bias,
    output wire [3*LCD_PINS-1:0] levels, // every COM, then the SEGs that fit, then zeros

    output wire        ram_we,
    output wire [ 7:0] ram_addr,
    output wire [ 3:0] ram_wdata,
    output wire [15:0] settings,
    output wire [ 7:0] last_address  // a constant
);

  `define CHIP_ROW(MODULE, SEGS, COMS) \
    wire [3*(LCD_PINS+SEGS+COMS)-1:0] padded; \
    wire unused = &padded; \
    MODULE #(.CLK_HZ(CLK_HZ)) u_chip ( \
        .clk(clk), .rst(rst), \
        .cs_n(cs_n), .wr_n(wr_n), .rd_n(rd_n), .data_i(data_i), .osc_i(osc_i), \
        .data_o(data_o), .data_oe(data_oe), .irq_n(irq_n), .bz(bz), .bz_n(bz_n), \
        .bias(bias), .com(padded[0+:3*COMS]), .seg(padded[3*COMS+:3*SEGS]), \
        .ram_we(ram_we), .ram_addr(ram_addr), .ram_wdata(ram_wdata), .settings(settings)); \
    assign padded[3*(SEGS+COMS)+:3*LCD_PINS] = {3 * LCD_PINS{1'b0}}; \
    assign levels = padded[0+:3*LCD_PINS]; \
    assign last_address = COMS / 4 * SEGS - 1

  generate
    // verilog_format: off
    case (CHIP)
      "ht1620":  begin : g_chip `CHIP_ROW(ht1620,  32,  4); end
      "ht1621":  begin : g_chip `CHIP_ROW(ht1621,  32,  4); end
      "ht1621b": begin : g_chip `CHIP_ROW(ht1621b, 32,  4); end
      "ht1622":  begin : g_chip `CHIP_ROW(ht1622,  32,  8); end
      "ht16220": begin : g_chip `CHIP_ROW(ht16220, 32,  8); end
      "ht1623":  begin : g_chip `CHIP_ROW(ht1623,  48,  8); end
      "ht1625":  begin : g_chip `CHIP_ROW(ht1625,  64,  8); end
      "ht1626":  begin : g_chip `CHIP_ROW(ht1626,  48, 16); end
      default:   begin : g_chip CHIP_must_name_a_chip_of_the_family stop (); end
    endcase
    // verilog_format: on
  endgenerate

  `undef CHIP_ROW

endmodule

`default_nettype wire
