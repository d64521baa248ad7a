// Prints what comes over a UART whose bits last BIT time units.

`default_nettype none

module uart_printer #(
    parameter integer BIT = 2
) (
    input wire rx
);

  integer i, lines = 0;
  reg [7:0] character;

  always @(negedge rx) begin
    #(BIT / 2);
    for (i = 0; i < 8; i = i + 1) #(BIT) character[i] = rx;
    $write("%c", character);
    if (character == "\n") lines = lines + 1;
  end

endmodule

`default_nettype wire
