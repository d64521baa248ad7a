// Stands in for the HT82V24's core in its harness, as ht162x_stand_in.v does for an LCD chip.

`default_nettype none

module ht82v24_core (
    input  wire        cdsclk1,
    cdsclk2,
    adcclk,
    oe_n,
    sclk,
    sload,
    sdata_i,
    input  wire [23:0] vinr,
    ving,
    vinb,
    voffset,
    output wire [ 7:0] d,
    output wire        d_oe,
    sdata_o,
    sdata_oe
);

  reg [15:0] chosen[0:0];
  initial $readmemh("mutant.hex", chosen);

  mutants u_mutants (
      .mutant(chosen[0]),
      .cdsclk1(cdsclk1),
      .cdsclk2(cdsclk2),
      .adcclk(adcclk),
      .oe_n(oe_n),
      .d(d),
      .d_oe(d_oe),
      .sclk(sclk),
      .sload(sload),
      .sdata_i(sdata_i),
      .sdata_o(sdata_o),
      .sdata_oe(sdata_oe),
      .vinr(vinr),
      .ving(ving),
      .vinb(vinb),
      .voffset(voffset)
  );

endmodule

`default_nettype wire
