// Plays the file +bus=FILE into an unpacked bitstream, which powers up at the file's time 0.
// After a heading, each line is "seconds,DATA,WR,CS". The reports are left in uart.log.

`timescale 1ns / 1ps
`default_nettype none

module replay_bench;

  localparam real MS = 1e6;

  reg clk_12mhz = 1'b0, cs_n = 1'b1, wr_n = 1'b1, data = 1'b1;
  wire uart_tx;

  always #(1e3 / 24) clk_12mhz = !clk_12mhz;

  fpga u_fpga (
      .outside_clk_12mhz(clk_12mhz),
      .outside_button_n(1'b1),
      .outside_cs_n(cs_n),
      .outside_wr_n(wr_n),
      .outside_rd_n(1'b1),
      .outside_data(data),
      .outside_osci(1'b1),
      .pin_uart_tx(uart_tx)
  );
  uart_log u_uart (.rx(uart_tx));

  string path, heading;
  integer file, started;
  real seconds;
  reg next_data, next_wr_n, next_cs_n;

  initial begin
    if ($value$plusargs("bus=%s", path)) file = $fopen(path, "r");
    if ($fscanf(file, "%s", heading) != 1 || heading != "Time[s],DATA,WR,CS")
      $fatal(1, "'%s' does not start with Time[s],DATA,WR,CS", path);
    // verilog_format: off
    while ($fscanf(file, " %f,%b,%b,%b", seconds, next_data, next_wr_n, next_cs_n) == 4) begin
      // verilog_format: on
      // In parts, because a delay over 2^32 ps wraps in Verilator 5.006.
      while (seconds * 1e9 > $realtime + MS) #(MS);
      if (seconds * 1e9 > $realtime) #(seconds * 1e9 - $realtime);
      {data, wr_n, cs_n} = {next_data, next_wr_n, next_cs_n};
    end
    if (!$feof(file)) $fatal(1, "'%s' has a bad line after %f s", path, seconds);
    $display("the last edge was at %.0f ns", $realtime);

    #(MS) started = u_uart.started;
    wait (u_uart.reports > started);
    $finish;
  end

endmodule

`default_nettype wire
