#!/usr/bin/env bats
# shellcheck disable=SC2154  # bats sets $stderr

load ../common

@test "each image is listed, and a wrong label is pointed out" {
    printf '%s\n' '# a meter' 'BDC7 6000 0000 = 12.5' 'bfc760000000 = 12.7 # a slip' >images
    run -0 ht162x decode --ram images --panel pdc6x1 --svg last.svg
    says 'line      2 = display "   12.5"'
    says 'Line 3 is labelled "12.7", but the panel reads "   12.6"'
    says 'BFC76000 0000???? ????????'
    grep -q '<svg' last.svg
    run -1 ht162x decode --ram images --panel pdc6x1 --strict
    run -0 ht162x decode --ram images --panel pdc6x1 --strict --allow label-mismatch
    run -0 ht162x decode --ram images --panel pdc6x1 --json
    json_holds '.text == "   12.6" and .diagnostics[0].time_ns == null and
        [.images[] | .line, .label_matches] == [2, true, 3, false]'
    run -0 --separate-stderr ht162x decode --ram - --panel pdc6x1 --csv - <images
    [[ ${lines[0]} == time_s,*,line && ${lines[2]} == ,1,*'"   12.6"'*,3 ]]
    [[ $stderr == *label-mismatch* ]]
}

@test "a label may have a unit that the characters do not draw" {
    printf 'BDC760000000 = %s\n' '12.5 kg' '12.5°C' '12.6 kg' >images
    run -0 ht162x decode --ram images --panel pdc6x1 --json
    json_holds '[.images[].label_matches] == [true, true, false]'
}

@test "the three notations give the same RAM" {
    for form in 'digits:12A0' 'bytes:{0x21, 0xA}' 'wire:8450'; do
        run -0 ht162x decode --ram - --ram-notation "${form%:*}" --json <<<"${form#*:}"
        json_holds '(.ram | startswith("12A00")) and (.ram_known | startswith("11110"))'
    done
}

@test "a report's RAM lines and JSON can be pasted in" {
    printf '1?3%060dF\n' 0 >image
    ht162x decode --chip ht1622 --ram image --json >first.json
    ht162x decode --chip ht1622 --ram image | grep 'hex data' >report
    for pasted in first.json report; do
        ht162x decode --chip ht1622 --ram "$pasted" --json | cmp - first.json
    done
}

@test "what is no image is refused with its cause" {
    printf '12\n1G\n' >letter
    refuses "letter:2: expected hex digits*'1G'" decode --ram letter --json
    [[ -z $output ]]
    printf '%033d\n' 0 >long
    refuses 'long:1: *32 addresses*--chip' decode --ram long
    echo '0x12, 0x34' >bytes
    refuses 'bytes:1: *--ram-notation*' decode --ram bytes
    echo '# nothing' >blank
    refuses 'blank: has no RAM image*' decode --ram blank
    refuses 'give either --ram or a FILE*' decode --ram bytes long
    refuses '--ram: *--settle*' decode --ram bytes --settle 1ms
}

@test "a spreadsheet's second cell is a label, unless it is written like more of the image" {
    printf '%s\n' 5BBE00,125 $'5BBE00\t-1' '"5BBE00";"12,5";;' '5B BE 00,12' 5BBE00,0 \
        5BBE,1234 5B,12 5BBE00,00 5BBE,12,34 >images.csv
    run -0 ht162x decode --ram images.csv --json
    json_holds '[.images[].label] == ["125", "-1", "12,5", "12", "0", null, null, null, null]'
    json_holds '[.images[:5][].ram | startswith("5BBE0000")] | all'
}
