#!/usr/bin/env bats
# From a sketch to the panel, through ht162x-avr. `make check-simavr` runs this.
# shellcheck disable=SC2154 # bats sets stderr

load ../common

EXAMPLES=$ROOT/tb/simavr/examples

# sketch STATUS SKETCH [OPTION]...: it also checks that no temporary file is left.
sketch() {
    mkdir -p 'scratch space'
    HOME=$PWD/home TMPDIR="$PWD/scratch space" run "-$1" --separate-stderr ht162x-avr "$2" \
        --panel pdc6x1 --cs 10 --wr 13 --data 11 "${@:3}"
    rmdir 'scratch space'
}

said() {
    [[ $stderr == *"$1"* ]] || not_found "$1" "$stderr"
}

@test "the example prints what docs/drivers/testing.md shows" {
    sketch 0 "$EXAMPLES/Countdown" --library "$EXAMPLES/SixDigits" --time 600ms --strict
    # shellcheck disable=SC2016 # the backquotes are Markdown
    sed -n '/^```text/,/^```$/p' "$ROOT/docs/drivers/testing.md" | grep -v '^```\|^\.\.\.$' >shown
    grep -q 'display "     8"' shown
    printf '%s\n' "$output" >printed
    run -1 grep -vxFf printed shown
}

@test "a copy of the program finds the user's libraries, and leaves the sketch's folder alone" {
    mkdir -p home/Arduino/libraries 'my sketches' bin
    cp "$BUILD/ht162x-avr" bin
    cp -r "$EXAMPLES/SixDigits" home/Arduino/libraries
    cp "$EXAMPLES/Countdown/Countdown.ino" 'my sketches/count down.ino'
    cp "$EXAMPLES/Countdown/Countdown.ino" 'my sketches/another.ino'
    PATH=$PWD/bin:$PATH sketch 0 'my sketches/count down.ino' --board pro-8mhz --time 600ms --json
    json_holds '.text == "     8"'
    [[ $(ls -A 'my sketches') == $'another.ino\ncount down.ino' ]]
    sketch 2 'my sketches'
    said 'holds several sketches'
}

@test "a library that is named wins over the user's own, whatever its folder is called" {
    mkdir -p home/Arduino/libraries/SixDigits 'my libraries/six digits-main'
    echo '#error the wrong copy' >home/Arduino/libraries/SixDigits/SixDigits.h
    cp -r "$EXAMPLES/SixDigits" 'my libraries/six digits-main/src'
    sketch 0 "$EXAMPLES/Countdown/Countdown.ino" --library 'my libraries' --board mega --json
    json_holds '.text == "     7"'
}

@test "a Leonardo has its own pin numbers" {
    sketch 0 "$EXAMPLES/Countdown" --library "$EXAMPLES" --board arduino:avr:leonardo --json
    json_holds '.text == "     7"'
}

@test "a compile error names the user's file and line, and an older log is kept" {
    printf '%s\n' 'void setup() {}' 'void loop() { oops(); }' >broken.ino
    echo older >log.csv
    sketch 2 broken.ino --csv log.csv --wave bus.vcd
    said "$PWD/broken.ino:2:"
    said 'broken.ino did not compile; if a header is missing, give its library with --library'
    [[ $(<log.csv) == older && $(echo b* log*) == 'broken.ino log.csv' ]]
}

@test "whatever is missing is named" {
    sketch 2 "$EXAMPLES/Countdown"
    said 'SixDigits.h: No such file'
    sketch 2 absent.ino
    said 'ht162x-avr: absent.ino: cannot open'
    said 'ht162x-avr: nothing was compiled'
    sketch 2 absent.pde
    said 'nothing was compiled'
    mkdir empty bin
    sketch 2 empty
    said 'holds no sketch'
    sketch 2 "$EXAMPLES/Countdown" --library empty
    said 'empty: neither this folder nor one in it is a library'
    sketch 2 "$EXAMPLES/Countdown" --board due
    said 'expected one of uno'
    run -2 --separate-stderr env PATH="$PWD/bin" "$BUILD/ht162x-avr" a.ino --cs 1 --wr 2 --data 3
    said 'a.ino: cannot run bash to compile it: No such file or directory'
    ln -s "$(command -v bash)" "$(command -v realpath)" bin
    run -2 --separate-stderr env PATH="$PWD/bin" "$BUILD/ht162x-avr" "$EXAMPLES/Countdown" \
        --cs 10 --wr 13 --data 11
    said 'apt-get install arduino-builder'
}
