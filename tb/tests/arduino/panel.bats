#!/usr/bin/env bats
# `ht162x panel`. The tests in C compile its headers.

load ../common

@test "with no arguments, it lists each built-in panel, and each can be drawn and shown on" {
    run -0 ht162x panel
    says 'pzem-021      ht1621          16    10  voltage, current, power, energy'
    ((${#lines[@]} > 14))
    while read -r name chip _; do
        run -0 ht162x panel "$name"
        says "$chip, $name"
        run -0 ht162x decode --ram <(ht162x panel "$name" --show 17) --chip "$chip" --panel "$name" --json
        json_holds '.text | gsub(" "; "") == "17"'
    done < <(ht162x panel | tail -n +2)
}

@test "a drawing names the fields and icons" {
    run -0 ht162x panel "$ROOT/cmodel/panels/pzem-021.ini"
    says ' voltage '
    says '■ Wh'
}

@test "text goes to the right of the first number that has room for it" {
    ht162x panel sovol-sh01 --show 7 >ram
    ht162x panel clipper-duet --show -5 >>ram
    ht162x panel kt-lcd3 --show 123.4 >large
    run -0 ht162x decode --ram <(head -n 1 ram) --panel sovol-sh01 --json
    json_holds '.text == " 7   "'
    run -0 ht162x decode --ram <(tail -n 1 ram) --panel clipper-duet --json
    json_holds '.text | startswith("  -5 ")'
    run -0 ht162x decode --ram large --chip ht1622 --panel kt-lcd3 --json
    json_holds '.text | test("^ {9,}123\\.4 ")'
}

@test "text that cannot be shown is refused with the reason" {
    refuses '"1234567" does not fit: it has 7 characters, and * has 6' panel pdc6x1 --show 1234567
    refuses '"1.2345" does not fit: * points in the right places' panel pdc6x1 --show 1.2345
    refuses "cannot show \"5 kΩ\": the panel cannot draw 'k'" panel pdc6x1 --show '5 kΩ'
    refuses "* cannot draw 'Ω'" panel dm8ba10 --show '5 kΩ'
    printf '[icons]\nbell = SEG0 COM0\n' >bell.ini
    refuses 'the panel has no characters*' panel bell.ini --show 1
}

@test "the chip is the one given, the panel's own, or the smallest that has its pixels" {
    printf '[character 1]\nb = SEG40 COM1\nc = SEG40 COM1\n' >wide.ini
    run -0 ht162x panel wide.ini --header
    says 'HTLCD_HT1623,'
    run -0 ht162x panel pdc6x1 --header --chip ht1622
    says 'HTLCD_HT1622,'
    refuses '*which the ht1621 lacks*' panel dm8ba10 --header --chip ht1621
}

@test "bad usage is refused" {
    refuses 'panel needs a PANEL*' panel --header
    refuses 'give either --header or --show, not both' panel pdc6x1 --header --show 1
    refuses 'absent.ini: no such panel file*' panel absent.ini
}

@test "the library has the current header of pdc6x1, and the tool's version" {
    ht162x panel pdc6x1 --header | cmp - "$ROOT/cmodel/arduino/src/panel_pdc6x1.h"
    version=$(ht162x --version | cut -d ' ' -f 2)
    grep -qx "version=$version" "$ROOT/cmodel/arduino/library.properties"
    [[ $(jq -r .version "$ROOT/cmodel/arduino/library.json") == "$version" ]]
}
