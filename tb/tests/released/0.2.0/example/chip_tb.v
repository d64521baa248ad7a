// Two ht162x_chip parts on one bus, with everything that a bench may read of them.

`timescale 1ns / 1ps
`default_nettype none

module chip_tb;

  localparam [7:0] SYS_EN = 8'h01, LCD_ON = 8'h03, BIAS_THIRD_4_COM = 8'h29;
  localparam [7:0] WDT_EN = 8'h07, CLR_WDT = 8'h0E, IRQ_EN = 8'h88, F128 = 8'hA7;

  wire cs_n, wr_n, rd_n, data, irq_n;
  reg clash = 1'b0;
  assign data = clash ? 1'b1 : 1'bz;

  // Slow enough for 5 V, but not for 3 V.
  ht162x_host #(
      .HALF_BIT_NS(3340)
  ) host (
      .cs_n(cs_n),
      .wr_n(wr_n),
      .rd_n(rd_n),
      .data(data)
  );

  ht162x_chip lcd (
      .cs_n(cs_n),
      .wr_n(wr_n),
      .rd_n(rd_n),
      .data(data),
      .irq_n(irq_n)
  );

  ht162x_chip #(
      .CHIP("ht1621"),
      .VDD(3.3),
      .MAX_MESSAGES(0)
  ) at_3v (
      .cs_n(cs_n),
      .wr_n(wr_n),
      .rd_n(rd_n),
      .data(data)
  );

  task check(input [8*24:1] what, input [31:0] found, input [31:0] wanted);
    if (found !== wanted) begin
      $display("FAIL: %0s is %0h, not %0h", what, found, wanted);
      $stop;
    end
  endtask

  initial #100_000_000 check("the time-out", 1, 0);

  reg [3:0] nibble;

  initial begin
    #1000 host.write(5, 4'hA);
    check("address 5", lcd.ram[5], 4'hA);
    check("SEG5 COM0 and COM1", {lcd.pixel(5, 0), lcd.pixel(5, 1)}, 2'b01);
    check("lit before LCD ON", lcd.lit(5, 1), 0);

    host.command(SYS_EN);
    host.command(BIAS_THIRD_4_COM);
    host.command(LCD_ON);
    check("lit", {lcd.lit(5, 0), lcd.lit(5, 1)}, 2'b01);
    check("settings", lcd.settings[6:0], 7'h5B);

    host.read(5, nibble);
    check("the answer", nibble, 4'hA);
    check("errors at 5 V", lcd.errors, 0);
    check("violations at 3 V", at_3v.timing_violations > 0, 1);
    check("errors at 3 V", at_3v.errors, at_3v.timing_violations);

    host.begin_read(6);
    clash = 1'b1;
    host.get_nibble(nibble);
    clash = 1'b0;
    host.end_frame;
    check("contentions", lcd.contentions > 0, 1);
    check("errors after a clash", lcd.errors, lcd.contentions);

    host.command(F128);
    host.command(CLR_WDT);
    host.command(WDT_EN);
    host.command(IRQ_EN);
    check("IRQ is released", irq_n === 1'bz, 1);
    wait (irq_n === 1'b0);

    $display("PASS");
    $finish;
  end

endmodule

`default_nettype wire
