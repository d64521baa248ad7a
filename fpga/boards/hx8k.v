// iCE40-HX8K breakout board: iCE40HX8K in CT256. docs/hardware/bring-up.md has the wiring.

`default_nettype none

module hx8k #(
    parameter         [63:0] CHIP = "ht1621",
    parameter         [63:0] MODE = "replace",
    parameter integer        INIT = 0,
    parameter integer        BIAS = 0,
    parameter integer        DUTY = 0
) (
    input wire clk_12mhz,

    inout wire        cs_n,
    inout wire        wr_n,
    inout wire        rd_n,
    inout wire        data,
    inout wire        irq_n,
    inout wire        osci,
    inout wire        bz,
    inout wire        bz_n,
    inout wire [71:0] lcd,

    output wire       uart_tx,
    output wire [7:0] led
);

  wire passed, failed;

  // The LEDs are all one colour, so it is one for a pass and the other seven for a failure.
  assign led = {{7{failed}}, passed};

  ice40_board #(
      .CHIP(CHIP),
      .MODE(MODE),
      .INIT(INIT),
      .BIAS(BIAS),
      .DUTY(DUTY),
      .LCD_PINS(72),
      .ON_PLL_PAD(1'b0)
  ) u_board (
      .clk_12mhz(clk_12mhz),
      .restart(1'b0),
      .cs_n(cs_n),
      .wr_n(wr_n),
      .rd_n(rd_n),
      .data(data),
      .irq_n(irq_n),
      .osci(osci),
      .bz(bz),
      .bz_n(bz_n),
      .lcd(lcd),
      .uart_tx(uart_tx),
      .passed(passed),
      .failed(failed)
  );

endmodule

`default_nettype wire
