#!/usr/bin/env bats
# Hex dumps through the commands. test_hex_dump.c and test_dump_shape.c have the spellings.

load ../common

@test "run and decode show a dump that has no start-up, and say what they assumed" {
    echo 'A0 42 61 00' >dump.txt
    for command in run decode; do
        run -0 ht162x "$command" dump.txt --json --strict
        json_holds '.lcd_on and (.ram | startswith("12340"))'
        says init-assumed
        says no-timing
    done
    run -0 --separate-stderr ht162x decode dump.txt --csv -
    # shellcheck disable=SC2154  # bats sets it
    [[ $stderr == *'made up'* ]]
}

@test "options that need true times are refused" {
    echo 'A0 42 61 00' >dump.txt
    refuses 'dump.txt: --settle needs times*' decode dump.txt --settle 20ms
    refuses 'dump.txt: a hex dump has no times*' decode dump.txt --time-unit us
}

@test "a live dump is logged line by line, and outlasts noise" {
    mkfifo port
    ht162x decode port --csv log.csv >out 3>&- &
    decoder=$!
    exec 4>port
    echo 'A0 42 61 00' >&4
    timeout 10 sh -c 'until grep -qs 12340 log.csv; do sleep 0.1; done'
    printf '\0\377l\0\r\nA0 4\0 61 00\r\nA0 7F 61 00\r\n' >&4
    timeout 10 sh -c 'until grep -q F734 log.csv; do sleep 0.1; done'
    exec 4>&-
    wait "$decoder"
    grep -q '2 in all' out
}

@test "the noise of a reset may come before the first frame" {
    printf 'rl\0l\234\236|\0\214l\340|\2\r\nready\r\nA0 42 61 00\r\n' >dump.txt
    run -0 ht162x decode dump.txt --json
    json_holds '.ram | startswith("12340")'
}

@test "run names a file that cannot be read, and does not take it for a script" {
    printf '<SALEAE>\0\0\0\0\0\0\0\0' >digital_0.bin
    refuses 'digital_0.bin: a Saleae binary export*' run digital_0.bin
}

@test "--settle loses no reading to stamps in whole seconds" {
    printf '[12:01:35] A0 %s 00\n' 42 7F 11 >dump.txt
    run -0 ht162x decode dump.txt --settle 20ms --csv log.csv
    says settle-ignored
    [[ $(wc -l <log.csv) == 4 ]]
}

@test "a live dump finds its shape as the lines come" {
    mkfifo port
    ht162x decode port --csv log.csv >out 3>&- &
    decoder=$!
    exec 4>port
    printf 'millis: 8000\nlcd: A0 42 61 00\n' >&4
    timeout 10 sh -c 'until grep -qs 12340 log.csv; do sleep 0.1; done'
    printf 'MAC: A0:20:A6:12:34:56\nmillis: 8000\nlcd: A0 7F 61 00\n' >&4
    exec 4>&-
    wait "$decoder"
    [[ $(wc -l <log.csv) == 3 ]]
    grep -q ',1,"F734' log.csv
    grep -q '3 in all' out
}

@test "--frames picks one of two chips" {
    printf 'left: A0 42 61 00\nright: A0 7F 00 00\nright: A0 7F 00 00\n' >dump.txt
    run -0 ht162x decode dump.txt --frames left --json
    json_holds '.ram | startswith("12340")'
}
