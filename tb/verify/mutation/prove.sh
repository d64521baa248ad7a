#!/usr/bin/env bash
# Tries one way to prove a mutant equivalent to the original, and exits with 1 if it does not succeed.
#   same       Every register always equals the original's. This is the quickest.
#   nearby     The registers of the mutated module may differ. The two cases are proved apart, because
#              SAT cannot see that two multipliers agree whenever their inputs happen to.
#   alone      Likewise, with BDDs, for the counters. They may visit their states in another order,
#              and their periods are too long for the other methods.
#   anywhere   Any register may differ.
# Usage: prove.sh WORK NUMBER same|nearby|alone|anywhere SECONDS
set -euo pipefail

work=$1 number=$2 way=$3 seconds=$4
here=$(dirname "$0")
circuit=$work/runs/$number/$way
abc=${ABC:-yosys-abc}

# answers ABC_COMMANDS VERDICT
answers() {
    timeout "$seconds" "$abc" -c "read $circuit.aig; $1" >"$circuit.log" || true
    grep -q "$2" "$circuit.log"
}

# Abstraction (-t) leaves out the registers that do not matter, such as the whole RAM. Newer PDR is
# undecided if there is no register at all, which is a case for plain SAT.
never_rises() {
    answers "$1 iprove" ^UNSATISFIABLE || answers "$1 pdr -t" '^Property proved'
}

# holds OWN CLAIM, as one_mutant.awk takes them
holds() {
    awk -v mutant="$number" -v own="$1" -v claim="$2" -f "$here/one_mutant.awk" "$work/miter.blif" >"$circuit.blif"
    rm -f "$circuit.aig"
    "$abc" -c "read $circuit.blif; strash; zero; scleanup; lcorr; write_aiger $circuit.aig" >"$circuit.log"
    rm "$circuit.blif"
    # ABC ties an undriven net low, and carries on.
    if [[ ! -s $circuit.aig ]] || grep -q 'non-driven' "$circuit.log"; then
        echo "$0: the miter is broken; see $circuit.log" >&2
        exit 2
    fi

    if [[ $2 == alone ]]; then
        answers 'scorr; dc2; reach -F 1000000 -B 10000000' '^The miter is proved unreachable'
    else
        # Merging equal signals settles a few more, but can take very long on a multiplier.
        never_rises '' || { ! grep -q 'was asserted' "$circuit.log" && never_rises 'scorr; dc2; scleanup;'; }
    fi
}

# A cell also carries the files of the instances around it, and one that Yosys made has none.
module=$(sed -n "${number}p" "$work/mutations.txt" | grep -o '_[a-z_]*\.v' |
    grep -v '_core\|_by_name' | paste -sd '|') || module=no-module
# The block RAM's registers follow the shifter even while nothing is written.
nearby="$module|_block_ram.v"

case $way in
same) holds no-module always ;;
nearby) holds "$nearby" alike && holds "$nearby" unlike ;;
alone) [[ $module =~ _(rc|prescaler|timer)\.v ]] && holds "$module" alone ;;
anywhere) holds '^' always ;;
esac
