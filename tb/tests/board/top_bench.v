// Prints the parameters that reach the logic of the board that the macro BOARD names, and which of
// its pads have drivers. The other benches check what the logic does with them.

`default_nettype none

module top_bench;

  `BOARD u_top ();

  initial begin
    $write("%0s listen=%b picture=%b init=%b ", u_top.u_board.u_logic.CHIP | 64'd0,
           u_top.u_board.u_logic.LISTEN, u_top.u_board.u_logic.PICTURE, u_top.u_board.u_logic.INIT);
    $display("bias=%0d duty=%0d drives_data=%b drives_lcd=%b", u_top.u_board.u_logic.BIAS,
             u_top.u_board.u_logic.DUTY, u_top.u_board.u_data.DRIVES,
             u_top.u_board.g_lcd[0].u_pad.DRIVES);
  end

endmodule

`default_nettype wire
