// `differs` can never rise if a mutant is equivalent to the original. One step of the proof is one
// step of lock-step, in which any of the inputs may change; see any_clock.v.

`default_nettype none

module miter (
    input  wire [15:0] mutant,
    input  wire [ 6:0] pins,
    input  wire [95:0] voltages,
    output wire        differs
);

  genvar i;
  generate
    for (i = 0; i < 2; i = i + 1) begin : g_side
      wire [10:0] seen;

      mutants u_chip (
          .mutant(i == 1 ? mutant : 16'd0),
          .cdsclk1(pins[0]),
          .cdsclk2(pins[1]),
          .adcclk(pins[2]),
          .oe_n(pins[3]),
          .sclk(pins[4]),
          .sload(pins[5]),
          .sdata_i(pins[6]),
          .vinr(voltages[0+:24]),
          .ving(voltages[24+:24]),
          .vinb(voltages[48+:24]),
          .voffset(voltages[72+:24]),
          .d(seen[7:0]),
          .d_oe(seen[8]),
          .sdata_o(seen[9]),
          .sdata_oe(seen[10])
      );
    end
  endgenerate

  assign differs = g_side[0].seen != g_side[1].seen;

endmodule

`default_nettype wire
