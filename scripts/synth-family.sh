#!/usr/bin/env bash
# Synthesises one module for a family of FPGAs, without placing it, and prints its name, BLOCK_RAM, the
# family, and how many LUTs, flip-flops, LUT RAMs and RAM blocks it takes.
# Usage: synth-family.sh TOP[_bram] ecp5|gowin|xilinx WORK_FOLDER RTL_FILE...
set -euo pipefail

top=${1%_bram} family=$2 work=$3 block_ram=0
[[ $1 == "$top" ]] || block_ram=1
shift 3

mkdir -p "$work"
timeout "${SYNTH_TIMEOUT:-900}" "${YOSYS:-yosys}" -q -l "$work/yosys.log" -p "
    read_verilog -defer $*; hierarchy -top $top -chparam BLOCK_RAM $block_ram; proc; flatten
    synth_$family; tee -q -o $work/cells.json stat -json"

# A cell of an unknown kind is an error, because it could be a RAM block under a new name.
jq -er --arg design "$top $block_ram $family" '
    def kind:
        if test("^(LUT[1-6]|INV|ALU|CCU2C)$") then "luts"
        elif test("^(TRELLIS_FF|DFF|FD)") then "flip_flops"
        elif test("^(TRELLIS_DPR|RAM[0-9])") then "lut_rams"
        elif test("^(P?DPW?16KD|(S|D|SD)P(X9)?B?|RAMB.*)$") then "blocks"
        elif test("MUX|PFUMX|BUF|CARRY4|GND|VCC|scopeinfo") then "wiring"
        else error("unknown kind of cell: \(.)") end;
    reduce (.modules[].num_cells_by_type | to_entries[]) as $cells ({};
        .[$cells.key | kind] += $cells.value * (if $cells.key == "CCU2C" then 2 else 1 end))
    | "\($design) \(.luts) \(.flip_flops) \(.lut_rams // 0) \(.blocks // 0)"' "$work/cells.json"
