#!/usr/bin/env bats
# Fields, bars and built-in panels, as the commands show them.

load ../common

# It shows 1.0 and 1:0, and two steps of three.
odd_glass() {
    cat >odd.ini <<'END'
[character 1]
field = text
1 = SEG0 COM0
point = always
[character 2]
0 = SEG0 COM1
[character 3]
field = V
1 = SEG1 COM0
point = SEG1 COM1
upper_dot = SEG1 COM2
[character 4]
0 = SEG0 COM1 shared
[bar text_2]
1 = SEG2 COM0
2 = SEG2 COM1
3 = SEG2 COM2
[icons]
V = SEG3 COM0
A = SEG3 COM0 shared
END
    script 'command SYS EN, BIAS 1/3 4 COM, LCD ON' 'write 0 3731' "$@"
}

@test "the C form of the built-in panels is current; make panels renews it" {
    diff "$ROOT/cmodel/ht162x/panel_maps.h" "${BUILD:-$ROOT/build}/panel_maps.h"
}

@test "JSON has each field and bar by name" {
    odd_glass
    run -0 ht162x run test.ht --panel odd.ini --json
    json_holds '.text == "1.0 1:0" and .icons == {V: true, A: true} and .fields == {
        text: {text: "1.0", value: 1}, V: {text: "1:0", value: null},
        text_2: {text: "110", value: 2, steps: 3}}'
}

@test "the transcript and the CSV keep fields apart, under names that do not clash" {
    odd_glass
    ht162x run test.ht --wave bus.vcd
    run -0 ht162x decode bus.vcd --panel odd.ini --csv log.csv
    says 'display text="1.0" V="1:0" text_2=2/3 [V] [A]'
    run -0 cat log.csv
    says 'ram,text,"V","A","text_3","V_2","text_2","text_text","V_text","text_2_text"'
    says '"1.0 1:0",1,1,1.0,,2,"1.0","1:0","110"'
}

@test "the pictures name the fields and draw the bars" {
    odd_glass
    run -0 ht162x run test.ht --panel odd.ini --svg odd.svg
    says '│  text                 V  '
    says '│      ╹● ┗━━━┛             ╹● ┗━━━┛ '
    says '│  text_2 ■■· '
    says 'Fields     text    "1.0"'
    run -0 grep -A3 '>text_2<' odd.svg
    [[ $output == *'class="on"'*'class="on"'*'class="off"'* ]]
}

@test "a script expects the text or the value of a field" {
    odd_glass 'expect field "text" 1' 'expect field "V" "1:0"' 'expect field "text_2" 2' \
        'expect field "text" "1"' 'expect field "V" 10' 'expect field "text_2" 3'
    run -1 ht162x run test.ht --panel odd.ini
    says '3 of 6 held'
    says 'test.ht:6: expected text to read "1", found "1.0"'
    says 'test.ht:7: expected V to be 10, found "1:0"'
    says 'test.ht:8: expected text_2 to be 3, found 2'
}

@test "a mistaken expect field is refused before the script runs" {
    script 'glass pzem-021' 'expect field "volts" 230'
    refuses "test.ht:2: expected one of the panel's fields or bars, found 'volts'" run test.ht
    script 'expect field voltage 230'
    refuses 'test.ht:1: expected a name in double quotes*' run test.ht
    script 'expect field "voltage" 230V'
    refuses 'test.ht:1: expected a number such as*' run test.ht
}

@test "a user's file is not hidden by a newer built-in panel" {
    odd_glass
    cp odd.ini ts119
    run -0 ht162x run test.ht --panel ts119 --json
    json_holds '.text == "1.0 1:0"'
}
