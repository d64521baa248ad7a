// Logs the reports of one second in which a host of the kind +host=KIND paints picture after
// picture, each with one value at every address. The clock is slowed to four a tick.

`default_nettype none

module reporter_bench;

  localparam integer CLOCK = 2, MS = 131 * CLOCK;

  reg clk = 1'b0, rst = 1'b1, cs_n = 1'b1, ram_we = 1'b0;
  reg [1:0] clocks = 2'd0;
  reg [7:0] address = 8'd0;
  reg [3:0] picture = 4'd0;
  reg [8*16-1:0] host;
  wire tx;

  reporter #(
      .CLK_HZ(2 * 115_200)
  ) u_reporter (
      .clk(clk),
      .rst(rst),
      .tick_32k(&clocks),
      .cs_n(cs_n),
      .last_address(8'd31),
      .ram_we(ram_we),
      .ram_addr(address),
      .ram_wdata(picture),
      .settings(16'h705b),
      .flags(4'h5),
      .tx(tx)
  );

  uart_log #(.BIT(2 * CLOCK)) u_uart (.rx(tx));

  always #1 clk = !clk;
  always @(posedge clk) clocks <= clocks + 2'd1;

  // From the top down, so that the writes cross the path of a copy.
  task paint(input integer clocks_between, input frame_each);
    repeat (32) begin
      address = (address - 8'd1) % 8'd32;
      cs_n    = 1'b0;
      #(3 * CLOCK) ram_we = 1'b1;
      #(CLOCK) {ram_we, cs_n} = {1'b0, frame_each};
      #(clocks_between * CLOCK);
    end
  endtask

  task raise_cs(input integer duration);
    begin
      cs_n = 1'b1;
      #(duration);
    end
  endtask

  initial begin
    if (!$value$plusargs("host=%s", host)) $fatal(1, "no +host");
    paint(0, 1'b0);
    raise_cs(4 * CLOCK);
    rst = 1'b0;
    #(MS);
    forever begin
      picture = picture + 4'd1;
      case (host)
        // Some of its pauses are shorter than a copy takes.
        "restless": begin
          paint(1, 1'b0);
          raise_cs((1 + {$random} % 60) * CLOCK);
        end
        "hasty": begin
          paint(1, 1'b0);
          raise_cs(8 * CLOCK);
        end
        "frame-a-nibble": begin
          paint(40, 1'b1);
          raise_cs(5 * MS);
        end
        "slow": begin
          paint(1200, 1'b0);
          raise_cs(40 * CLOCK);
        end
        "cs-stays-low": begin
          paint(1, 1'b0);
          #(130 * MS);
        end
        "endless": paint(1, 1'b0);
      endcase
    end
  end

  initial #(1000 * MS) $finish(0);

endmodule

`default_nettype wire
