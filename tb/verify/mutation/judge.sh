#!/usr/bin/env bash
# Prints a mutant's number and its fate: killed or equivalent, with the step that settled it, or
# survived. Number 0 is no mutation, and is only tested. The steps go from the cheapest to the dearest.
# Usage: judge.sh FORM WORK NUMBER
set -euo pipefail

form=$1 work=$(realpath "$2") number=$3
here=$(realpath "$(dirname "$0")")
seconds=${MUTANT_TIMEOUT:-300}

mkdir -p "$work/runs/$number"
cd "$work/runs/$number"
printf '%x\n' "$number" >mutant.hex

settle() {
    echo "$number $*"
    exit
}

stop() {
    echo "$0: mutant $number $1; see $PWD" >&2
    exit 255
}

# proves WAY SECONDS
proves() {
    local status=0
    "$here/prove.sh" "$work" "$number" "$@" || status=$?
    ((status <= 1)) || stop 'could not be given to ABC'
    ((status == 0))
}

prove() {
    if ((number)) && proves "$@"; then settle equivalent "$1"; fi
}

# check PROGRAM ARGUMENT...
# Only a mismatch or a failed assertion is a kill. A crash or a time-out stops the whole campaign.
check() {
    local status=0
    { timeout "$seconds" "$work/$1" "${@:2}"; } >run.log 2>&1 || status=$?
    ((status)) || return 0
    grep -q 'in the RTL and\|error: Failure' run.log || stop "made $1 exit with $status"
    # A miter that compared nothing would call every survivor equivalent. So try it on a few kills.
    if ((number % 100 == 1)) && proves same 1; then stop 'is both killed and proved equivalent'; fi
    settle killed "$1"
}

# This makes cmocka stop at the first failure.
export CMOCKA_TEST_ABORT=1 CMOCKA_MESSAGE_OUTPUT=STDOUT
ulimit -c 0

case $form in
ht82v24)
    check ht82v24 random --seed 1 --steps 2e6 # as in tb/tests/ht82v24/test_random.c
    check test_serial
    prove same 3
    check test_conversion
    ;;
*)
    chip=${form%_bram} options=(--cycles 3e6) # as in tb/tests/run/lockstep.bats
    export ONLY_TESTS="$chip: *"
    [[ $form == "$chip" ]] || options=(--cycles 2e6 --block-ram) ONLY_TESTS="$chip with block RAM: *"
    check test_sweeps
    prove same 3
    check test_rc_cycles
    check ht162x random --chip "$chip" --seed 1 --no-shrink "${options[@]}"
    ;;
esac
prove alone "$seconds"
for way in same nearby anywhere; do prove "$way" "${PROOF_TIMEOUT:-60}"; done
settle survived
