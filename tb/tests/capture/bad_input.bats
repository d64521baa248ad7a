#!/usr/bin/env bats

load ../common

corpus=$BATS_TEST_DIRNAME/corpus

both_refuse() {
    refuses "$1" run "${@:2}"
    refuses "$1" decode "${@:2}"
}

@test "a file that is missing, empty or binary" {
    both_refuse 'absent.vcd: cannot open: No such file*' absent.vcd
    touch empty.vcd
    both_refuse 'empty.vcd: is empty' empty.vcd
    both_refuse 'standard input: is empty' - </dev/null
    both_refuse '*/ht162x:1: binary data*' "$BUILD/ht162x"
    gzip <"$corpus/blank.vcd" >packed.vcd
    refuses 'packed.vcd: compressed with gzip*' decode packed.vcd
    refuses '*demo.ht:1: not a VCD, CSV, .sr, .sal, .logicdata or .dsl capture*' decode "$SCENARIOS/demo.ht"
}

@test "a file that is cut short" {
    head -c 60 "$corpus/blank.vcd" >cut.vcd
    both_refuse 'cut.vcd:3: cut short*' cut.vcd
    head -c -4 "$corpus/meter.csv" >cut.csv
    for command in run decode; do
        run -0 ht162x "$command" - --panel pdc6x1 <cut.csv
        says "cut short in line $(wc -l <"$corpus/meter.csv")"
        says 12.6
    done
    "$BUILD/bench/make_capture" whole.sr 1 >/dev/null
    head -c 5000 whole.sr >cut.sr
    both_refuse 'cut.sr: byte 5000: cut short*' cut.sr
}

@test "time that runs backwards" {
    sed '20s/^#[0-9]*/#5/' "$corpus/blank.vcd" >back.vcd
    both_refuse 'back.vcd:20: time runs backwards*' back.vcd
}

@test "an endless line" {
    for command in run decode; do
        refuses 'standard input:4: the line is longer than the limit of 1 MiB' "$command" - \
            < <(head -3 "$corpus/blank.vcd" && tr '\0' x </dev/zero)
    done
    both_refuse 'standard input:1: the line is*long*' - < <(tr '\0' x </dev/zero)
}

@test "an absurd duration is too long for run, and costs decode nothing" {
    { cat "$corpus/blank.vcd" && echo '#1000000000000000000'; } >long.vcd
    refuses 'long.vcd*beyond the limit of 600 s for run*' run long.vcd
    run -0 timeout 20 ht162x decode long.vcd
}

@test "an output never replaces an input" {
    cp "$corpus/meter.csv" .
    ln -s meter.csv link.csv
    refuses 'link.csv: this is an input*' decode meter.csv --csv link.csv
    # shellcheck disable=SC2094  # that is the mistake under test
    refuses 'meter.csv: this is an input*' decode - --svg meter.csv <meter.csv
    refuses 'out: named for two outputs' decode meter.csv --csv out --svg out
    cmp meter.csv "$corpus/meter.csv"
}

@test "a failure at the start leaves an older log as it was, and a later one keeps the new rows" {
    mkdir out
    echo older >out/log.csv
    { head -3 "$corpus/meter.csv" && echo -1,1,1,1; } >back.csv
    refuses 'back.csv:*backwards*' decode back.csv --csv out/log.csv --svg out/last.svg
    [[ $(ls out) == log.csv && $(<out/log.csv) == older ]]
    { cat "$corpus/meter.csv" && echo 0,1,1,1; } >back.csv
    refuses 'back.csv:*backwards*' decode back.csv --csv out/log.csv --svg out/last.svg
    [[ $(ls out) == log.csv && $(<out/log.csv) == *'"BFC76'* ]]
    refuses 'nowhere/log.csv: cannot write*' decode "$corpus/meter.csv" --csv nowhere/log.csv
}

@test "options that make no sense" {
    refuses "--settle: expected a time*'soon'" decode "$corpus/meter.csv" --settle soon
    refuses '--json and --csv - would both*' decode "$corpus/meter.csv" --json --csv -
    both_refuse "--glitch: expected a time*'5'" "$corpus/meter.csv" --glitch 5
    both_refuse "--time-unit: expected*'ticks'" "$corpus/meter.csv" --time-unit ticks
    both_refuse "--invert-only: expected*'cs,osc'" "$corpus/meter.csv" --invert-only cs,osc
    both_refuse '--invert takes no value*--invert-only PINS?' "$corpus/meter.csv" --invert=cs
    refuses '*this is a script, and --glitch*' run "$SCENARIOS/demo.ht" --invert
    refuses '--vdd 12*' decode "$corpus/meter.csv" --vdd 12
}
