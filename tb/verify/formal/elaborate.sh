#!/usr/bin/env bash
# Turns one chip and its properties into two circuits for ABC, each with a .map that names its outputs.
#   proof.aig       The pins are free, and each output says that an assertion fails.
#   simulation.aig  The random host drives the pins, and the covers have outputs too.
# A map may leave out an output that is always 0, so fails.list and reached.list name them all.
# It takes the arguments of scripts/prove.sh.
set -euo pipefail

design=$1 work=$2 chip=${1%%_*} here=$(dirname "$0")
shift 2
benches=("$here"/{proof,prove_*,*_tracker,random_host}.v)

defines=$(awk -v chip="$chip" '
    $1 == "CHIP" { split($0, heading) }
    $1 == chip { for (i = 1; i <= NF; i++) printf "-D%s=%s ", heading[i], $i }' "$here/chips.txt")
[[ $defines ]] || { echo "$here/chips.txt has no row for $chip" >&2 && exit 2; }
[[ $design != *_rates ]] || defines+='-DCLK_HZ=1000000 -DRC_HZ=24000 '

block_ram=0 map_memories=''
if [[ $design == *_bram* ]]; then
    block_ram=1
    # Mapped before flattening, so that a lemma can name the words. A net that a lemma names loses its
    # initial value, so the flip-flops take theirs into a module of their own.
    map_memories='select *ht162x_block_ram*; opt -mux_undef; memory -nordff -nowiden -nosat; opt -fast
        submod -name state *ht162x_block_ram*/t:*dff*; select -clear'
fi

# Every X becomes a free input. Only then may opt_expr go without -keepdc, which lets it reduce a
# division by a power of two to wiring. Adders are left to aigmap, which is much faster than techmap.
exec "${YOSYS:-yosys}" -q -p "
    read_verilog -defer $*
    read_verilog -formal $defines -DBLOCK_RAM=$block_ram ${benches[*]}
    hierarchy -check -top proof; proc -norom -noopt
    $map_memories
    flatten; async2sync; techmap -map $here/to_outputs.v
    opt_expr -keepdc; opt_clean; check -assert; setundef -anyseq; opt_expr; dffunmap
    wreduce -keepdc; opt_clean; alumacc; maccmap; techmap t:\$alu %n
    opt_expr -keepdc -mux_bool; opt_clean; setundef -anyseq; aigmap

    select -write $work/fails.list w:*.fails; select -write $work/reached.list w:*.reached

    expose w:*.fails
    write_aiger -zinit -map $work/proof.map $work/proof.aig

    expose w:*.reached; delete t:\$assume; delete -input w:simulating; connect -set simulating 1'b1
    write_aiger -zinit -map $work/simulation.map $work/simulation.aig"
