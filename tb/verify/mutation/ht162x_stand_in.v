// Stands in for a chip in the harness. `mutants` holds every mutation behind a selector, so one
// build serves them all: a run takes its number from mutant.hex in the current folder.

`default_nettype none

module `CHIP #(
    parameter integer CLK_HZ    = 0,  // already fixed in the netlist
    parameter integer BLOCK_RAM = 0
) (
    input  wire               clk,
    rst,
    cs_n,
    wr_n,
    rd_n,
    data_i,
    osc_i,
    output wire               data_o,
    data_oe,
    irq_n,
    bz,
    bz_n,
    ram_we,
    output wire [        2:0] bias,
    output wire [3*`COMS-1:0] com,
    output wire [3*`SEGS-1:0] seg,
    output wire [        7:0] ram_addr,
    output wire [        3:0] ram_wdata,
    output wire [       15:0] settings
);

  reg [15:0] chosen[0:0];
  initial $readmemh("mutant.hex", chosen);

  // The harness is always built with the form that has no block RAM, which may stay empty here.
  generate
    if (BLOCK_RAM == `BLOCK_RAM) begin : g_mutated_form
      mutants u_mutants (
          .mutant(chosen[0]),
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
          .settings(settings)
      );
    end
  endgenerate

endmodule

`default_nettype wire
