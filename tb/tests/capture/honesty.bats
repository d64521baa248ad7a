#!/usr/bin/env bats
# What is unknown, empty or allowed is shown as such.
# shellcheck disable=SC2154  # bats sets $stderr

load ../common

INIT='command SYS EN, BIAS 1/3 4 COM, LCD ON'

# Makes test.vcd from the lines of a script.
capture() {
    script "$@"
    ht162x run test.ht --wave test.vcd >/dev/null 2>&1
}

# Makes late.csv, in which a chip answers a read of address 0 with the given bits, D0 first.
read_capture() {
    awk -v answer="$1" '
        function row(cs, wr, rd, data) { printf "%.6f,%d,%d,%d,%d\n", t += 1e-5, cs, wr, rd, data }
        BEGIN {
            print "Time [s],CS,WR,RD,DATA"
            row(1, 1, 1, 1); row(0, 1, 1, 1)
            for (i = 1; i <= 9; i++) { row(0, 0, 1, i < 3); row(0, 1, 1, i < 3) }
            for (i = 1; (bit = substr(answer, i, 1)) != ""; i++) { row(0, 1, 0, bit); row(0, 1, 1, bit) }
            row(1, 1, 1, 1); row(1, 1, 1, 1)
        }' >late.csv
}

explains() {
    [[ $stderr == *"nothing to show. "*"$1"* ]] || not_found "$1" "$stderr"
}

@test "the log and the transcript of a late capture tell unknown from dark" {
    capture 'write 0 60' 'write 2 00' 'write 6 1'
    run -0 ht162x decode test.vcd --assume-init --panel pdc6x1 --csv log.csv
    says '= display "???? 1" [battery1] [battery2?] [battery3?]'
    diff - <(cut -d, -f4- log.csv) <<'END'
text,"battery1","battery2","battery3",ram_known,icons_known
"?????1",0,0,0,"11000000000000000000000000000000","000"
"???? 1",0,0,0,"11110000000000000000000000000000","000"
"???? 1",1,0,0,"11110010000000000000000000000000","100"
END
}

@test "run and decode both learn RAM from a chip's answers" {
    read_capture 01011011
    for command in run decode; do
        run -0 ht162x "$command" late.csv --assume-init --panel pdc6x1 --json
        json_holds '.text == "?????5" and .ram[:3] == "AD0" and .ram_known[:3] == "110"'
        json_holds '.pixels[3][:3] == "110" and .pixels_known[3][:3] == "110"'
    done
    run -0 ht162x decode late.csv --assume-init --panel pdc6x1
    says 'READ 0: AD (hex data)'
    says '= display "?????5"'
}

@test "a read that no chip answers is not given the model's RAM" {
    read_capture 00000000
    run -0 ht162x decode late.csv --assume-init
    says 'READ 0: ?? (hex data)'
}

@test "a frame that ends inside its ID is timed from the fall of CS" {
    printf '%s\n' 'Time [s],CS,WR,DATA' 0,1,1,1 1,0,1,1 2,0,0,1 3,0,1,1 4,1,1,1 5,1,1,1 >short.csv
    run -0 ht162x decode short.csv
    says '1.000000   no ID, 1 bit left over'
}

@test "a read without RD is listed with its address" {
    read_capture 0101
    cut -d, -f1-3,5 late.csv >no-rd.csv
    run -0 ht162x decode no-rd.csv --assume-init
    says 'READ 0: answer unknown, because RD is not probed'
}

@test "RAM that was never written matters only where the panel has pixels" {
    script 'glass pdc6x1' "$INIT" 'write 0 60'
    run -0 ht162x run test.ht --strict --json
    json_holds '[.diagnostics[].id] == ["ram-not-written"] and .text == "     1"'
    capture "$INIT" 'write 0 600000000000'
    for command in run decode; do
        run -0 ht162x "$command" test.vcd --panel pdc6x1 --json
        json_holds '.diagnostics == []'
    done
}

@test "an empty result says why on standard error, in every mode" {
    capture 'write 0 60'
    for command in decode 'decode --csv -' 'decode --json' 'decode --quiet' 'decode --svg -' run; do
        read -ra words <<<"$command"
        run -0 --separate-stderr ht162x "${words[@]}" test.vcd
        explains --assume-init
        run -0 --separate-stderr ht162x "${words[@]}" test.vcd --assume-init
        [[ -z $stderr ]]
    done
    capture "$INIT"
    run -0 --separate-stderr ht162x decode test.vcd --csv -
    explains 'no RAM was written'
    capture "$INIT" 'bits 011 000000 1111'
    run -0 --separate-stderr ht162x decode test.vcd --json
    explains 'ID 011'
    capture "$INIT" 'write 20 F'
    run -0 --separate-stderr ht162x decode test.vcd --csv - --panel pdc6x1
    explains 'part of the panel'
}

@test "swapped pins never pass" {
    read_capture 0101
    for command in run decode; do
        for pins in 'WR CS DATA' 'DATA WR CS' 'CS DATA WR'; do
            read -r cs wr data <<<"$pins"
            run -1 --separate-stderr ht162x "$command" late.csv --cs "$cs" --wr "$wr" --data "$data" --strict
            says nothing-understood
            [[ $output != *'no warnings'* && $stderr == *'nothing to show'* ]]
        done
    done
    script 'wait 1ms'
    run -0 ht162x run test.ht --strict
    says 'Note       nothing-understood'
}

@test "reversed nibbles get a hint from a script's own panel" {
    script 'glass pdc6x1' "$INIT" 'write 0 5F5BE3FABEE0'
    run -0 ht162x run test.ht --strict
    says 'reads "123.456"'
}

@test "without a panel, the pixels that changed are named unless there are many" {
    capture "$INIT" 'write 5 9' 'write 5 A' 'write 0 FFF'
    run -0 ht162x decode test.vcd
    says '2 pixels lit; on: SEG5 COM0, SEG5 COM3'
    says '2 pixels lit; on: SEG5 COM1; off: SEG5 COM0'
    says '14 pixels lit; on: 12 pixels'
}

@test "--allow accepts only the warnings that it names, and they stay listed" {
    capture "$INIT" 'command 0xFF' 'bits 011' 'write 0 60'
    for command in run decode; do
        run -1 ht162x "$command" test.vcd --strict --allow bad-id
        run -0 ht162x "$command" test.vcd --strict --allow bad-id --allow unknown-command
        says 'Allowed    bad-id'
        run -0 ht162x "$command" test.vcd --strict --json \
            --allow unknown-command,no-frames,nibbles-reversed,bad-id
        json_holds '[.diagnostics[] | select(.allowed) | .id] == ["unknown-command", "bad-id"]'
        refuses "--allow: unknown id 'bad'; *bad-id*nothing-understood*" "$command" test.vcd --allow glitch,bad
        refuses "--allow: unknown id ''*" "$command" test.vcd --allow ''
    done
}

@test "--allow knows every id in the manual" {
    # shellcheck disable=SC2016  # the backquotes are Markdown
    ids=$(sed -n '/^| Id | [MW]/,/^$/s/^| \(`[^|]*\)|.*/\1/p' "$ROOT/docs/reference/diagnosis.md" |
        tr -d '`' | xargs)
    [[ $ids == *timing-wr* && $ids == *no-frames* && $ids == *nibbles-reversed* ]]
    script "$INIT"
    ht162x run test.ht --allow "${ids/label-mismatch/}"
    ht162x decode --ram - --allow label-mismatch <<<0
}
