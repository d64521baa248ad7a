// The top module of the steps in which Verilator only compiles C++: its run-time library, its
// headers and the shims.
module runtime;
endmodule
