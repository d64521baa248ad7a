// A Yosys techmap that lets a proof with one clock follow a design with several. An edge sees the
// new inputs and the old state, as the HT82V24's rule P4 says. Yosys's own clk2fflogic would show
// it the old inputs. dfflegalize first makes every flip-flop this kind, starting at 0.

`default_nettype none (* techmap_celltype = "$_DFF_PP0_" *)
module any_clock (
    input  wire C,
    R,
    D,
    output wire Q
);

  reg was_low = 1'b0, stored = 1'b0;

  always @($global_clock) begin
    was_low <= !C;
    stored  <= !R && (was_low && C ? D : stored);
  end

  assign Q = stored;

endmodule

`default_nettype wire
