// The top module of the steps in which Verilator only compiles C++: its run-time library, the shims,
// and the chips that it has already translated.
module runtime;
endmodule
