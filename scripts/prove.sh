#!/usr/bin/env bash
# Proves every assertion of tb/verify/formal on one chip for all time, and reaches every cover.
# _bram sets BLOCK_RAM, and _rates moves CLK_HZ and RC_HZ away from their defaults.
# Usage: prove.sh CHIP[_bram][_rates] WORK_FOLDER RTL_FILE...
set -euo pipefail

design=$1 work=$2 seconds=${PROOF_TIMEOUT:-300} depth=3

# abc CIRCUIT COMMANDS LOG. Only a verdict in the log counts, so a time-out is a failure to prove.
abc() {
    timeout "$seconds" "${ABC:-yosys-abc}" -c "read $work/$1.aig; $2" >"$work/$3.log" || true
}

# outputs CIRCUIT KIND prints the number, or `none`, and the label of each output of that kind.
outputs() {
    awk 'NR == FNR { if ($1 == "output") number["proof/" $4] = $2; next }
        { n = split($0, part, "[./]"); print (($0 in number) ? number[$0] : "none"), part[n - 1] }' \
        "$work/$1.map" "$work/$2.list" | sort -k2
}

# is_inductive ABC_COMMAND LOG, where the command picks the outputs. The base case comes first, because
# ABC skips it once it takes the circuit to be solved.
is_inductive() {
    abc proof "fold; $1; strash; bmc3 -F $depth; ind -F $depth" "$2"
    grep -q "^No output asserted in $depth frames" "$work/$2.log" &&
        grep -q '^Networks are equivalent' "$work/$2.log"
}

failures=0
fail() {
    echo "FAILED  $design $1" >&2
    failures=$((failures + 1))
}

mkdir -p "$work"
timeout "$seconds" "$(dirname "$0")/../tb/verify/formal/elaborate.sh" "$@"

# 256 runs, each from power-on. So whatever output they set is a real trace.
declare -A first_clock
abc simulation 'sim3 -a -F 5000 -W 4 -R 1' simulation
while read -r output clock; do
    first_clock[$output]=$clock
done < <(sed -nE 's/^Output +([0-9]+) was asserted in frame +([0-9]+).*/\1 \2/p' "$work/simulation.log")

is_inductive orpos induction || fail "is not proved; see $work/induction.log"

refuted=''
while read -r output label; do
    [[ ${first_clock[$output]-} ]] || continue
    fail "$label: the simulation has a counterexample at clock ${first_clock[$output]}"
    refuted=yes
done < <(outputs simulation fails)

# With no counterexample to show, name the assertions at which the induction breaks.
if ((failures)) && [[ ! $refuted ]]; then
    while read -r output label; do
        [[ $output == none ]] || is_inductive "&get; &cone -O $output; &put" "$label" ||
            fail "$label: induction fails, so it is either false or in need of a lemma"
    done < <(outputs proof fails)
fi
((failures == 0)) || exit 1

covers=$(outputs simulation reached)
while read -r output label; do
    if [[ ${first_clock[$output]-} ]]; then
        echo "reached $design $label at clock ${first_clock[$output]}"
    else
        fail "$label: the simulation does not reach it"
    fi
done <<<"$covers"

properties=0 lemmas=0
while read -r _ label; do
    echo "proved  $design $label"
    if [[ $label == *_lemma ]]; then
        lemmas=$((lemmas + 1))
    else
        properties=$((properties + 1))
        [[ $covers == *" ${label}_cover"* ]] || fail "$label: it has no cover"
    fi
done < <(outputs proof fails)
((failures == 0)) || exit 1

printf 'proved  %-19s %d properties, %d lemmas; reached %d covers\n' \
    "$design" "$properties" "$lemmas" "$(wc -l <<<"$covers")"
