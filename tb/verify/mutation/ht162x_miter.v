// `differs` can never rise if a mutant is equivalent to the original. After a first reset all the
// inputs are free, reset included, and the outputs are compared as lock-step compares them.

`default_nettype none

module miter (
    input  wire        clk,
    input  wire [15:0] mutant,
    input  wire [ 5:0] pins,
    output wire        differs
);

  localparam integer LEVEL_BITS = 3 * (1 + `COMS + `SEGS);

  reg powered = 1'b0;
  always @(posedge clk) powered <= 1'b1;

  genvar i;
  generate
    for (i = 0; i < 2; i = i + 1) begin : g_side
      wire [5:0] flags;
      wire [11:0] write;
      wire [15:0] settings;
      wire [LEVEL_BITS-1:0] levels;
      wire [LEVEL_BITS+33:0] seen = {flags, flags[5] ? write : 12'd0, settings, levels};

      mutants u_chip (
          .mutant(i == 1 ? mutant : 16'd0),
          .clk(clk),
          .cs_n(pins[0]),
          .wr_n(pins[1]),
          .rd_n(pins[2]),
          .data_i(pins[3]),
          .osc_i(pins[4]),
          .rst(pins[5] || !powered),
          .data_o(flags[0]),
          .data_oe(flags[1]),
          .irq_n(flags[2]),
          .bz(flags[3]),
          .bz_n(flags[4]),
          .ram_we(flags[5]),
          .ram_addr(write[11:4]),
          .ram_wdata(write[3:0]),
          .settings(settings),
          .bias(levels[2:0]),
          .com(levels[3+:3*`COMS]),
          .seg(levels[LEVEL_BITS-1-:3*`SEGS])
      );
    end
  endgenerate

  assign differs = powered && g_side[0].seen != g_side[1].seen;

endmodule

`default_nettype wire
