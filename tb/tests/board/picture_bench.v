// Prints the RAM after each of the first PICTURES test pictures, address 0 first, and logs the UART.
// The first picture stays for REPORTS reports, and the rest come quickly. The bus is wired to noise.

`default_nettype none

module picture_bench;

  parameter [63:0] CHIP = "ht1621";
  parameter integer DUTY = 4, LCD_PINS = 7, PICTURES = 1, REPORTS = 0;

  // The UART is sped up to two clocks a bit.
  localparam integer CLK_HZ = 1_152_000, BIT = 4;
  defparam u_board.u_reporter.u_uart.BAUD = CLK_HZ / 2;

  reg clk = 1'b0, rst = 1'b1;
  reg [3:0] bus = 4'd0;
  wire tx, passed;

  board_logic #(
      .CHIP(CHIP),
      .CLK_HZ(CLK_HZ),
      .LCD_PINS(LCD_PINS),
      .PICTURE(1'b1),
      .DUTY(DUTY)
  ) u_board (
      .clk(clk),
      .rst(rst),
      .cs_n(bus[0]),
      .wr_n(bus[1]),
      .rd_n(bus[2]),
      .data_i(bus[3]),
      .osci(1'b1),
      .uart_tx(tx),
      .passed(passed)
  );

  uart_log #(.BIT(BIT)) u_uart (.rx(tx));

  always #1 clk = !clk;
  always #50 bus = $random;

  always @(posedge clk) if (passed && u_board.ram_we) $write("%h", u_board.ram_wdata);

  // Skips the 31 ms after each report in which the next is never taken.
  always @(u_uart.reports)
    if (u_uart.reports > 0)
      @(negedge clk) u_board.u_reporter.u_timer.since_report = 8'd32;

  initial begin
    #20 rst = 1'b0;
    u_board.u_host.u_self_test.round = 2'd2;  // skips to the last round
    wait (passed);
    repeat (PICTURES) begin
      @(posedge u_board.chip_cs_n) repeat (8) @(negedge clk);
      $display;
      wait (u_uart.reports >= REPORTS);
      u_board.u_host.u_picture.ticks = 15'h7fff;  // skips the rest of a second
    end
    $finish(0);
  end

endmodule

`default_nettype wire
