// Yosys techmap rules. ABC knows nothing of labels, so each assertion and cover becomes a wire that
// bears its label, and then an output of the circuit.

module \$assert (
    input A,
    input EN
);
  (* keep *) wire fails = EN && !A;

  // Induction may assume that every assertion held on the clocks before.
  (* init = 1'b1 *) wire held;
  \$_FF_ u_held (
      .D(!fails),
      .Q(held)
  );
  \$assume u_hypothesis (
      .A(held),
      .EN(1'b1)
  );
endmodule

module \$cover (
    input A,
    input EN
);
  (* keep *) wire reached = EN && A;
endmodule
