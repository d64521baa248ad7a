// HT1621: 32 x 4, with RC, crystal and external clock sources.
// docs/hardware/core.md describes the ports.

`default_nettype none
// verilator lint_off TIMESCALEMOD

module ht1621 #(
    parameter integer CLK_HZ    = 12_000_000,
    parameter integer RC_HZ     = 262_144,
    parameter integer BLOCK_RAM = 0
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

    output wire [     2:0] bias,
    output wire [ 4*3-1:0] com,
    output wire [32*3-1:0] seg,

    output wire        ram_we,
    output wire [ 7:0] ram_addr,
    output wire [ 3:0] ram_wdata,
    output wire [15:0] settings
);

  wire [7:0] unused_com_count, unused_seg_count;

  ht162x_by_name #(
      .CHIP("ht1621"),
      .CLK_HZ(CLK_HZ),
      .RC_HZ(RC_HZ),
      .BLOCK_RAM(BLOCK_RAM)
  ) u_chip (
      .clk(clk),
      .rst(rst),
      .cs_n(cs_n),
      .wr_n(wr_n),
      .rd_n(rd_n),
      .data_i(data_i),
      .osc_i(osc_i),
      .data_o(data_o),
      .data_oe(data_oe),
      .irq_n(irq_n),
      .bz(bz),
      .bz_n(bz_n),
      .bias(bias),
      .com(com),
      .seg(seg),
      .ram_we(ram_we),
      .ram_addr(ram_addr),
      .ram_wdata(ram_wdata),
      .settings(settings),
      .com_count(unused_com_count),
      .seg_count(unused_seg_count)
  );

endmodule

`default_nettype wire
