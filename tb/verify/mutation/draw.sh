#!/usr/bin/env bash
# Draws mutations of a design, one a line in WORK/mutations.txt, and builds them all into the module
# `mutants`, whose input `mutant` picks one by its line. It is saved as mutants.v and mutants.il.
# Usage: draw.sh TOP PARAMETER_COMMAND COUNT SEED WORK RTL_FILE...
set -euo pipefail

top=$1 set_parameters=$2 count=$3 seed=$4 work=$5
shift 5
yosys=(timeout 600 "${YOSYS:-yosys}" -q)

mkdir -p "$work"
"${yosys[@]}" -p "
    read_verilog $*; $set_parameters
    prep -flatten -top $top; opt -full -nodffe -nosdff; setundef -zero -init -params; rename -top mutants
    write_rtlil $work/original.il
    mutate -list $((count + count / 4 + 10)) -seed $seed -o $work/drawn.txt"

# A cut clock is no logic fault. The memories' read ports have no enable or reset in the RTL, and
# Yosys refuses one that does.
awk -v count="$count" '!/ -port (CLK|.._CLK|RD_EN|RD_.RST) / && kept++ < count' "$work/drawn.txt" \
    >"$work/mutations.txt"
if (($(wc -l <"$work/mutations.txt") < count)); then
    echo "$0: $top does not have $count mutations" >&2
    exit 1
fi

# A mutant may select two cases at once, or a bit beyond a vector. The result is given a value here,
# so that the simulator and the prover cannot each choose their own.
awk '{ print $0, "-ctrl mutant 16", NR }' "$work/mutations.txt" >"$work/apply.ys"
"${yosys[@]}" -p "
    read_rtlil $work/original.il; script $work/apply.ys
    pmuxtree; chtype -map \$shiftx \$shift; opt_clean -purge; splitnets -driver
    write_rtlil $work/mutants.il; write_verilog -noattr $work/mutants.v"
