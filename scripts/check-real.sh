#!/usr/bin/env bash
# Checks the two recordings of a real bus that docs/contributing/verification.md names, as
# .logicdata and as CSV, with decode and in lock-step.
# Usage: check-real.sh HT162X FOLDER
set -euo pipefail

tool=$1
folder=$2
passed=0
failed=0

# Takes what is checked, what it must give, and a command that gives it.
check() {
    local found
    if found=$("${@:3}") && [[ $found == "$2" ]]; then
        echo "ok    $1"
        passed=$((passed + 1))
    else
        echo "FAIL  $1: $found, expected $2"
        failed=$((failed + 1))
    fi
}

# The host's only fault is its short WR. A mismatch in lock-step fails by its exit status.
last_state() {
    "$tool" "$@" --json | jq -r '[.ram, .lcd_on, .text // empty, .diagnostics[].id] | join(" ")'
}

# The codes of the commands, and the nibbles that were written, in order.
traffic() {
    "$tool" decode "$@" | sed -nE 's/.*\(0x(..)\)$/\1 /p; s/.* WRITE [0-9]+: (.) .*/\1/p' | tr -d '\n'
}

count_writes() {
    "$tool" decode "$@" | grep -cE ' WRITE [0-9]+: . '
}

zeros=00000000000000000000000000000000
ones=${zeros//0/F}
for form in logicdata csv; do
    power_on=$folder/jjrc-power-on.$form
    runtime=$folder/jjrc-runtime.$form
    check "traffic of $power_on" "18 29 00 05 01 03 $zeros$ones" traffic "$power_on"
    check "writes of $runtime" 640 count_writes "$runtime" --assume-init
    for command in decode run; do
        check "$command $power_on" "$ones true timing-wr" last_state "$command" "$power_on"
        check "$command $runtime" '000000000007FF811BFAF4BF7F9FEF71 true  78 100 6.0 timing-wr' \
            last_state "$command" "$runtime" --assume-init --panel "$folder/jjrc-q35.ini"
    done
done
check "decode from a pipe" "$ones true timing-wr" \
    last_state decode - < <(cat "$folder/jjrc-power-on.logicdata")
echo "$passed passed, $failed failed"
((failed == 0))
