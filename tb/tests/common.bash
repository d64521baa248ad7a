# shellcheck shell=bash
# What the bats files share. Each test starts in an empty folder, with the programs on its PATH.
# shellcheck disable=SC2154,SC2034  # bats sets $output and $stderr, and the tests use the paths

bats_require_minimum_version 1.5.0

ROOT=$(cd "${BASH_SOURCE[0]%/*}/../.." && pwd)
SCENARIOS=$ROOT/tb/scenarios
FAMILY=$("$ROOT/scripts/chips.sh")

setup() {
    PATH=${BUILD:+$BUILD:}$PATH
    cd "$BATS_TEST_TMPDIR" || return
    [[ -z ${PACKAGED-} ]] || use_packaged_program
}

# For `make check-packages`.
use_packaged_program() {
    local system name reason
    PATH=$ROOT/tb/tests/packages/bin:$PATH
    while IFS='|' read -r system name reason; do
        [[ ${PACKAGED##*/} != ht162x-$system* || $name != "$BATS_TEST_DESCRIPTION" ]] || skip "$reason"
    done <"$ROOT/tb/tests/packages/skipped.txt"
}

# Writes its arguments as the lines of test.ht.
script() {
    printf '%s\n' "$@" >test.ht
}

# mock NAME LINE... writes a shell script that stands in for a program.
mock() {
    printf '%s\n' '#!/bin/sh' "${@:2}" >"$1"
    chmod +x "$1"
}

not_found() {
    printf 'expected: %s\nin:\n%s\n' "$1" "$2"
    return 1
}

says() {
    [[ $output == *"$1"* ]] || not_found "$1" "$output"
}

json_holds() {
    jq -e "$1" <<<"$output" >/dev/null || not_found "$1" "$output"
}

# refuses PATTERN ARGUMENT...: $PROGRAM exits with 2, and its error is one line that matches.
PROGRAM=ht162x
refuses() {
    run -2 --separate-stderr timeout 20 "$PROGRAM" "${@:2}"
    # shellcheck disable=SC2053  # it is a pattern
    [[ $stderr == "$PROGRAM: "$1 && $stderr != *$'\n'* ]] || not_found "$1" "$stderr"
}

# view_fits VIEW VCD: the VCD has every signal that a view in tb/views names.
view_fits() {
    awk '$1 == "$scope" { scope = $3 }
         $1 == "$var" { print scope "." $5 ($6 == "$end" ? "" : $6) }' "$2" >written
    grep '^[a-z]' "$ROOT/tb/views/$1" >viewed
    run -1 grep -vxFf written viewed
}

# The values that a VCD gives SCOPE.NAME, one "time value" a line.
changes_of() {
    awk -v scope="$2" -v name="$3" '
        $1 == "$scope" { inside = $3 == scope }
        $1 == "$var" && inside && $5 == name { id = $4 }
        /^#/ { time = substr($1, 2) }
        /^[01]/ && substr($1, 2) == id { print time, substr($1, 1, 1) }
        /^[br]/ && $2 == id { print time, substr($1, 2) }' "$1"
}
