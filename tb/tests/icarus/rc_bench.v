// Prints the tone of an ht162x_chip in hertz: from its first source, and then after EXT.

`timescale 1ns / 1ps
`default_nettype none

module rc_bench;

  parameter [63:0] CHIP = "ht1621";
  parameter integer RC_HZ = 1;

  wire cs_n, wr_n, data, bz;
  real rose;

  ht162x_host host (
      .cs_n(cs_n),
      .wr_n(wr_n),
      .data(data)
  );

  ht162x_chip #(
      .CHIP(CHIP),
      .RC_HZ(RC_HZ)
  ) lcd (
      .cs_n(cs_n),
      .wr_n(wr_n),
      .data(data),
      .bz(bz)
  );

  task print_tone;
    begin
      repeat (2) @(posedge bz) rose = $realtime;
      @(posedge bz) $display("%0.0f", 1e9 / ($realtime - rose));
    end
  endtask

  initial begin
    host.command(8'h40);  // TONE 4K
    host.command(8'h09);  // TONE ON
    host.command(8'h01);  // SYS EN
    print_tone;
    host.command(8'h1c);  // EXT
    print_tone;
    $finish(0);
  end

endmodule

`default_nettype wire
