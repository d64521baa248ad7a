#!/usr/bin/env bats
# What was written against a release keeps working. docs/contributing/compatibility.md has the
# promises.
# shellcheck disable=SC2317,SC2329  # each_release calls the checks

load ../common

here=$BATS_TEST_DIRNAME
prefix=$BUILD/tests/staged/usr
PATH=$prefix/bin:$PATH

# each_release FILE FUNCTION calls the function with each release's folder that has such a file.
# It passes if it succeeds and prints nothing.
each_release() {
    local release checked=0
    for release in "$here"/[0-9]*/; do
        compgen -G "$release$1" >/dev/null || continue
        checked=$((checked + 1))
        echo "Broken since ${release#"$here"/}:"
        "$2" "${release%/}" >complaints || echo 'The check ended in an error.' >>complaints
        cat complaints
        [[ ! -s complaints ]] || return
    done
    ((checked > 0)) || not_found "$1" "any release's folder"
}

compile() {
    # shellcheck disable=SC2086 # CC may hold flags
    ${CC:-cc} -std=c11 "$@"
}

simulate() {
    iverilog "$@" "$ROOT"/rtl/*/*.v "$ROOT"/tb/icarus/ht162x_{host,chip}.v -o bench.vvp &&
        vvp -N bench.vvp
}

have_simavr() {
    pkg-config --exists simavr libelf
}

@test "a release's C example builds unchanged, and passes" {
    check() {
        compile -I"$ROOT/cmodel/include" "$1"/example/*.c "$ROOT"/cmodel/ht162x/*.c -o example &&
            ./example
    }
    each_release 'example/*.c' check
}

@test "a release's Verilog bench builds unchanged, and passes" {
    check() {
        for bench in "$1"/example/*_tb.v; do
            simulate -g2005 -s "$(basename "$bench" .v)" "$bench" >bench.log
            grep -qx PASS bench.log || echo "No PASS: $(<bench.log)"
        done
    }
    each_release 'example/*_tb.v' check
}

@test "the installed libraries keep every function, member, constant and name" {
    check() {
        compile -I"$prefix/include" "$1/api.c" -L"$prefix/lib" -lht162x -lht82v24 -o api &&
            LD_LIBRARY_PATH=$prefix/lib DYLD_LIBRARY_PATH=$prefix/lib ./api
    }
    each_release api.c check
}

@test "the simavr part keeps every function and member" {
    have_simavr || skip 'libsimavr is not installed'
    check() {
        # shellcheck disable=SC2046 # a list of flags
        compile -std=gnu11 -fsyntax-only -I"$prefix/include" -I"$prefix/share/ht162x/simavr" \
            $(pkg-config --cflags simavr) "$1/api_simavr.c"
    }
    each_release api_simavr.c check
}

@test "every Verilog module keeps its parameters, ports and tasks" {
    check() {
        awk -f "$here/modules.awk" "$1/modules.txt" >modules.v && simulate -g2005 modules.v
    }
    each_release modules.txt check
}

@test "every command keeps its flags" {
    check() {
        grep '^[^#]' "$1/flags.txt" | while IFS=: read -r command flags; do
            [[ $command != ht162x-avr ]] || have_simavr || continue
            for flag in $flags; do
                # Flags are read in order, so --help is reached only after a known one.
                $command "${flag/%=/=1}" --help >/dev/null || echo "$command $flag"
            done
        done
    }
    each_release flags.txt check
}

@test "make keeps its targets" {
    make -s -C "$ROOT" help | awk '{ print $1 }' >targets
    check() {
        for target in $(<"$1/make-targets.txt"); do
            grep -qx "$target" targets || echo "make $target"
        done
    }
    each_release make-targets.txt check
}

@test "released files stay where they are, in the source and when installed" {
    missing_from() {
        while read -r path; do
            [[ $path != *ht162x-avr* ]] || have_simavr || continue
            [[ -e $1/$path || -e $1/${path/%.so/.dylib} ]] || echo "$1/$path is missing"
        done
    }
    in_source() { missing_from "$ROOT" <"$1/source-paths.txt"; }
    installed() { missing_from "$prefix" <"$1/installed-paths.txt"; }
    each_release source-paths.txt in_source
    each_release installed-paths.txt installed
}

@test "stored files give the same results, under the same keys and columns" {
    check() {
        "$here/results.sh" "$BUILD" "$1" >today.jsonl &&
            jq -rn -L "$here" --slurpfile old "$1/results.jsonl" --slurpfile new today.jsonl '
                include "meaning";
                ($old + $new | group_by(.command)[]) as [$was, $is]
                | $is | differences($was; "\($was.command): ")'
    }
    each_release cases.txt check
}

@test "no struct has changed without a rise in its library's SOVERSION" {
    "$here/layout.sh" check
}
