# shellcheck shell=bash
# shellcheck disable=SC2154,SC2034  # bats sets $output and $status, and the tests use the paths

bats_require_minimum_version 1.5.0

setup() {
    scenarios=$BATS_TEST_DIRNAME/../../scenarios
    faulty=$BUILD/tests/ht162x-faulty
    PATH=$BUILD:$PATH
    cd "$BATS_TEST_TMPDIR" || return
}

# Writes its arguments as the lines of test.ht.
script() {
    printf '%s\n' "$@" >test.ht
}

says() {
    [[ $output == *"$1"* ]] || {
        printf 'expected: %s\nin:\n%s\n' "$1" "$output"
        return 1
    }
}

json_holds() {
    jq -e "$1" <<<"$output" >/dev/null || {
        printf 'expected: %s\nin:\n%s\n' "$1" "$output"
        return 1
    }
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
