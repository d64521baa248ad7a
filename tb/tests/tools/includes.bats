#!/usr/bin/env bats
# The check that includes run one way.

load ../common

# check STATUS FILE HEADER runs it on a tree in which FILE includes HEADER.
check() {
    local folders=(cmodel/{analyser/{base,report},cli,panels,web} tb/{common,ht162x/{script,lockstep}})
    rm -rf cmodel tb
    mkdir -p "${folders[@]}" "${2%/*}"
    touch "${folders[@]/%//a.h}"
    echo "#include $3" >"$2"
    run "-$1" "$ROOT/scripts/check-includes.sh" .
}

@test "includes that follow the table pass" {
    check 0 tb/ht162x/lockstep/b.c '"ht162x/script/a.h"'
    check 0 cmodel/analyser/b.c '"analyser/report/a.h"'
    check 0 cmodel/analyser/learn/digits/b.c '"analyser/base/a.h"'
    check 0 tb/ht82v24/b.cpp '<stdio.h>'
    check 0 tb/tests/area/b.c '"cli/a.h"'
}

@test "an include against the table fails, however it is written" {
    check 1 tb/ht162x/script/b.c '"ht162x/lockstep/a.h"'
    says 'tb/ht162x/script/b.c:1: ht162x/script may not include ht162x/lockstep/a.h'
    check 1 cmodel/analyser/base/b.h '<analyser/report/a.h>'
    check 1 cmodel/analyser/b.c '"cli/a.h"'
    check 1 cmodel/cli/b.c '"common/a.h"'
    check 1 tb/ht82v24/b.cpp '"analyser/report/a.h"'
    check 1 tb/ht162x/script/b.c '"../lockstep/a.h"'
    says 'write ../lockstep/a.h as a path from cmodel/ or tb/'
}

@test "C in a folder that the table lacks fails" {
    check 1 cmodel/analyser/extra/b.c '<stdio.h>'
    says 'analyser/extra is not in the table'
    check 1 tb/extra/b.c '<stdio.h>'
}
