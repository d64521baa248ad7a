#!/usr/bin/env bats
# shellcheck disable=SC2016  # the pages hold backquotes and dollars

load ../common

run_page=$BATS_TEST_DIRNAME/run-page.sh
links=$BATS_TEST_DIRNAME/links.awk

# Writes page.md with its arguments as the lines of a console block.
console() {
    printf '%s\n' '```console' "$@" '```' >page.md
}

@test "every command in the manual prints what the manual shows" {
    cd "$ROOT"
    stale=0
    for page in README.md docs/*.md docs/*/*.md; do
        "$run_page" "$page" || stale=1
    done
    ((!stale))
}

@test "every relative link in the manual leads to a file and a heading" {
    cd "$ROOT"
    awk -f "$links" README.md docs/*.md docs/*/*.md
}

@test "the timing diagrams are those that 'make diagrams' draws now" {
    for drawn in "$BUILD"/diagrams/*.svg; do
        cmp "$drawn" "$ROOT/docs/images/${drawn##*/}"
    done
}

@test "a page's blocks share files, a shell and a copy of the sources" {
    printf '%s\n' '```text file=tb/new.ht' 'write 0 $A' '```' '<!-- $ cd tb -->' '```sh' '$ false' \
        '```' '1. In a list:' '   ```console' $'   $ grep -c B \\' '       new.ht' '   0' \
        '   $ echo $?; cat new.ht' '   1' '   write 0 $A' '   ```' >page.md
    "$run_page" page.md
    [[ ! -e $ROOT/tb/new.ht ]]
}

@test "dots stand for any lines, or for none" {
    console '$ printf "%s\n" 1 2 3 2 4' '...' 1 '...' 2 4 '...'
    "$run_page" page.md
}

@test "a changed, missing or extra line fails, and is named by its command" {
    for shown in '1 2 4' '1 2' '1 2 3 4' '2 3' '1 2 3.0' '... 2' '... 3 ... 1' ''; do
        read -ra words <<<"$shown"
        console '$ printf "%s\n" 1 2 3' ${words[@]+"${words[@]}"}
        run -1 "$run_page" page.md
        says 'page.md:2: $ printf'
    done
}

@test "a command that shows no output must succeed, and output needs a command" {
    console '$ build/no-such-program' '...'
    run -1 "$run_page" page.md
    says 'status 127'
    echo '<!-- $ false -->' >page.md
    run -1 "$run_page" page.md
    console 'no prompt'
    run -1 "$run_page" page.md
    says 'page.md:2: a console block must begin'
}

@test "a link to a missing file or heading is named" {
    mkdir docs
    printf '%s\n' '# The `run` command, again' '```sh' '# Comment' '```' >top.md
    printf '%s\n' '# Twice' '# Twice' '[a](../top.md#the-run-command-again) [b](#twice-1) `[c](d)`' \
        '[e](gone.md) [f](../top.md#comment) ![g](#twice-2)' >docs/page.md
    run -1 awk -f "$links" top.md docs/page.md
    says 'docs/page.md:4: gone.md: no such file'
    says 'docs/page.md:4: ../top.md#comment: no such heading'
    ((${#lines[@]} == 3))
}
