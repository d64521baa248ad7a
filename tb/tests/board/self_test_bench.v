// Powers up the board's logic, after the statement FAULT. Logs the first report and prints the LEDs.

`default_nettype none

module self_test_bench;

  parameter [63:0] CHIP = "ht1621";
  parameter [0:0] INIT = 1'b0, LISTEN = 1'b0;
  parameter integer BIAS = 3, DUTY = 4;

  // The UART is sped up to two clocks a bit.
  localparam integer CLK_HZ = 1_152_000, BIT = 4;
  defparam u_board.u_reporter.u_uart.BAUD = CLK_HZ / 2;

  reg clk = 1'b0, rst = 1'b1;
  wire data_oe, tx, passed, failed;

  board_logic #(
      .CHIP(CHIP),
      .CLK_HZ(CLK_HZ),
      .LCD_PINS(1),
      .LISTEN(LISTEN),
      .INIT(INIT),
      .BIAS(BIAS),
      .DUTY(DUTY)
  ) u_board (
      .clk(clk),
      .rst(rst),
      .cs_n(1'b1),
      .wr_n(1'b1),
      .rd_n(1'b1),
      .data_i(1'b1),
      .osci(1'b1),
      .data_oe(data_oe),
      .uart_tx(tx),
      .passed(passed),
      .failed(failed)
  );

  uart_log #(.BIT(BIT)) u_uart (.rx(tx));

  always #1 clk = !clk;
  always @(posedge data_oe) $fatal(1, "DATA is driven");

  initial begin
    `FAULT;
  end

  initial begin
    #20 rst = 1'b0;
    wait (u_uart.reports == 1);
    $display("passed %b, failed %b", passed, failed);
    $finish(0);
  end

endmodule

`default_nettype wire
