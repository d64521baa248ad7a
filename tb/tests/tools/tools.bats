#!/usr/bin/env bats
# The build and the RTL, with other people's tools and settings.

load ../common

# lint FILE... lints my_bench as a user would, with Verilator's default warnings fatal.
lint() {
    "${VERILATOR:-verilator}" --lint-only -Wno-PINMISSING --top-module my_bench "$@"
}

@test "the RTL may come before or after a bench that has a timescale, or has none" {
    echo 'module my_bench; ht1621 lcd (); ht82v24 front_end (); endmodule' >plain.v
    # shellcheck disable=SC2016 # the backtick is Verilog's
    { echo '`timescale 1ns / 1ps' && cat plain.v; } >timed.v
    for bench in plain.v timed.v; do
        lint "$ROOT"/rtl/*/*.v $bench
        lint $bench "$ROOT"/rtl/*/*.v
    done
    echo 'module untimed; endmodule' >untimed.v
    sed 's/endmodule/untimed mine (); &/' timed.v >mixed.v
    run ! lint "$ROOT"/rtl/*/*.v untimed.v mixed.v
    says 'TIMESCALEMOD: untimed.v'
}

@test "each chip's module and the flows have the figures of the table" {
    for chip in $FAMILY; do
        [[ -e $ROOT/rtl/ht162x/$chip.v ]] || continue
        echo "module my_bench; $chip m (); ht162x_by_name #(\"$chip\") t ();
            initial \$display(\"%0d %0d %b\", t.SEGS, t.COMS, m.u_chip.CHIP == t.CHIP &&
                (t.RC_HZ == 0 || m.RC_HZ == t.RC_HZ)); endmodule" >bench.v
        iverilog -s my_bench bench.v "$ROOT"/rtl/ht162x/*.v
        [[ $(vvp a.out) == "$("$ROOT/scripts/chips.sh" "$chip") 1" ]]
    done
    run ! iverilog -s ht162x_by_name -Pht162x_by_name.CHIP='"ht1699"' "$ROOT"/rtl/ht162x/*.v
    says CHIP_must_name_a_chip_of_the_family
}

@test "a model's compile gets CXX with its flags and the precompiled headers, despite a warning" {
    echo 'module tiny #(parameter CLK_HZ = 1) (input [3:0] a, output [1:0] b); assign b = a; endmodule' >tiny.v
    mock my-c++ "echo \"\$*\" >>'$PWD/calls'" 'exec c++ "$@"'
    # -H lists each header that the compiler reads.
    make -C "$ROOT" VERILATED="$PWD" RTL="$PWD/tiny.v" VARIANTS=tiny_1 CXX="$PWD/my-c++ -H" "$PWD/tiny_1.a"
    grep -q '%Warning-WIDTH' tiny_1/log
    grep -e '^-H .*Vtiny_1' calls
    grep -q '/vector$' runtime/headers.cpp.gch.dir/log
    run -1 grep '/vector$' tiny_1/log
    run -1 grep verilated.cpp calls
}

@test "make help describes each target once, with the everyday ones first" {
    make -s -C "$ROOT" help | awk '/^ / { print $1 }' >listed
    [[ $(head -n 1 listed) == demo ]]
    sed -n 's/:.*## .*//p' "$ROOT/Makefile" "$ROOT"/scripts/make/*.mk | sort | diff - <(sort listed)
}

@test "the stand-in for timeout passes on a command's status, and ends one that overstays" {
    run -3 "$ROOT/scripts/fallback/timeout" 20 sh -c 'exit 3'
    run -142 "$ROOT/scripts/fallback/timeout" 1 sleep 20
}

@test "the check on a bare Debian does not pass where it cannot run" {
    mock id 'echo 1000'
    PATH=$PWD:$PATH run -77 "$ROOT/scripts/check-fresh.sh" trixie demo
    says 'NOT RUN: the check on a bare Debian trixie needs root'
}
