#!/usr/bin/env bats
# ht162x learn with labels, as it is typed.
# shellcheck disable=SC2154  # bats sets $stderr

load ../common

# A meter with its last digit at address 0, and each digit on two addresses.
NUMERALS=(D7 06 E3 A7 36 B5 F5 07 F7 B7)
READINGS=(135 246 357 468 579 680 791 802 913 24 7 192 203 314 58 625)

ram_of() {
    local at
    for at in 1 2 3; do
        if ((at <= ${#1})); then printf %s "${NUMERALS[${1: -at:1}]}"; else printf 00; fi
    done
}

write_images() {
    for reading in "${READINGS[@]}"; do echo "$(ram_of "$reading") = $reading"; done >images.txt
}

@test "labelled images teach a panel that reads a new value, and a typo is named" {
    write_images
    printf '%s\n%s = 471\n' "$(ram_of 333)" "$(ram_of 477)" >>images.txt
    ht162x learn --ram images.txt >meter.ini 2>notes
    grep -q 'line 18 contradicts' notes
    grep -q 'UNSURE: The label on line 18' meter.ini
    ram_of 964 >new.txt
    run -0 ht162x decode --ram new.txt --panel meter.ini --json
    json_holds '.text == "964"'
}

@test "a label that the panel does not read back is listed, and gives status 1" {
    write_images
    echo "$(ram_of 23 | cut -c 1-4)11 = W23" >>images.txt
    run -1 --separate-stderr ht162x learn --ram images.txt
    says '[character 3]'
    output=$stderr says "line 17 is not read back"
    output=$stderr says "does not read back 1 of the 17 labels"
}

@test "too few labels end with status 1 and no panel" {
    write_images
    head -n 2 images.txt >few.txt
    run -1 --separate-stderr ht162x learn --ram few.txt
    [[ -z $output ]]
    output=$stderr says "too few different labels"
}

@test "times and texts label a capture" {
    local ms=13
    for reading in "${READINGS[@]}" 964; do
        printf 'write 0 %s\nwait 15ms\n' "$(ram_of "$reading")"
        [[ $reading == 964 ]] || echo "${ms}ms = $reading" >>labels.txt
        ms=$((ms + 15))
    done >test.ht
    ht162x run test.ht --wave meter.vcd >/dev/null 2>&1
    ht162x learn meter.vcd --labels labels.txt >meter.ini 2>notes
    run -1 grep contradicts notes
    run -0 ht162x decode meter.vcd --assume-init --panel meter.ini --json
    json_holds '.text == "964"'

    echo '1 min = 5' >>labels.txt
    refuses 'labels.txt:17: 60 s is after the end of the capture*' learn meter.vcd --labels labels.txt
    refuses '*HEX = TEXT' learn --ram meter.vcd --labels labels.txt
}

# A board's report for each reading, a second apart. $1 is Python's format for a line.
write_board_log() {
    local reading
    for reading in "${READINGS[@]}"; do echo "$(ram_of "$reading") $reading"; done | python3 -c '
import binascii, sys
for second, (ram, reading) in enumerate(map(str.split, sys.stdin)):
    body = "1,ht1621,7008,6," + ram.ljust(32, "0")
    report = "$%s*%04X" % (body, binascii.crc_hqx(body.encode(), 0xFFFF))
    print(sys.argv[1].format(second=second, report=report, reading=reading), end="\r\n")
' "$1" >uart.log
}

@test "a board's log teaches the same panel as its images, with labels in it or beside it" {
    write_images
    ht162x learn --ram images.txt >wanted.ini
    write_board_log '{report} = {reading}'
    ht162x learn uart.log | diff - wanted.ini
    for second in "${!READINGS[@]}"; do
        printf '0:%02d.5 = %s\n' "$second" "${READINGS[second]}"
    done >labels.txt
    write_board_log '[2024-01-31 08:00:{second:02}] {report}'
    ht162x learn uart.log --labels labels.txt | diff - wanted.ini
    write_board_log '{report}'
    refuses 'uart.log has no time stamps for --labels*' learn uart.log --labels labels.txt
    refuses '*the board is an ht1621, not an ht1622; use --chip ht1621' learn uart.log --chip ht1622
}

@test "labelled RAM images serve as labels for an input that has no times" {
    write_images
    ht162x learn --ram images.txt >wanted.ini
    write_board_log '{report}'
    { echo '# read off the glass' && awk '{ printf "%s%026d = %s\n", $1, 0, $3 }' images.txt; } >labels.txt
    ht162x learn uart.log --labels labels.txt | diff - wanted.ini
}

@test "a first label does not lose the digits that are found without any" {
    awk -f "$BATS_TEST_DIRNAME/../../../scripts/made-up-meter.awk" >meter.csv
    echo '10.1s = 27.3' >labels.txt
    ht162x learn meter.csv --labels labels.txt >meter.ini
    [[ $(ht162x decode meter.csv --assume-init --panel meter.ini --json | jq -r .text) == 139.3 ]]
}
