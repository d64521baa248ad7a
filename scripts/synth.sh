#!/usr/bin/env bash
# Places one module alone on an iCE40 HX8K, and prints its name, BLOCK_RAM, logic cells, RAM blocks and
# Fmax in MHz. Fmax is the median of PLACEMENTS placements, each with its own seed.
# Usage: [BLOCK_RAM=1] [PLACEMENTS=3] synth.sh TOP CLOCK WORK_FOLDER RTL_FILE...
set -euo pipefail

top=$1 clock=$2 work=$3
shift 3
seconds=${SYNTH_TIMEOUT:-900}
block_ram=${BLOCK_RAM:-0}
package_pins=206

read_design="read_verilog $*"
((block_ram == 0)) || read_design+="; chparam -set BLOCK_RAM 1 $top"

mkdir -p "$work"
# A newer Yosys leaves $scopeinfo cells, which an older nextpnr tries to place.
timeout "$seconds" "${YOSYS:-yosys}" -q -w 'tri-state' -l "$work/yosys.log" \
    -p "$read_design; synth_ice40 -top $top; delete t:\$scopeinfo; write_json $work/$top.json"

# The larger chips have more SEG bits than the package has pins. Those stay as logic with no pad.
port_bits=$(jq "[.modules.$top.ports[].bits | length] | add" "$work/$top.json")
if ((port_bits > package_pins)); then
    jq "del(.modules.$top.ports.seg)" "$work/$top.json" >"$work/padless.json"
    mv "$work/padless.json" "$work/$top.json"
fi

reports=()
for seed in $(seq "${PLACEMENTS:-1}"); do
    reports+=("$work/report-$seed.json")
    timeout "$seconds" nextpnr-ice40 --hx8k --package ct256 --seed "$seed" --freq 100 --timing-allow-fail \
        --json "$work/$top.json" --report "$work/report-$seed.json" >"$work/nextpnr-$seed.log" 2>&1 ||
        { tail "$work/nextpnr-$seed.log" >&2 && exit 1; }
done

jq -ers --arg top "$top" --arg clock "$clock" --arg block_ram "$block_ram" '
    (map(.fmax | to_entries[] | select(.key | startswith($clock)) | .value.achieved) | sort) as $mhz
    | first.utilization
    | "\($top) \($block_ram) \(.ICESTORM_LC.used) \(.ICESTORM_RAM.used) \($mhz[$mhz | length / 2 | floor])"
' "${reports[@]}"
