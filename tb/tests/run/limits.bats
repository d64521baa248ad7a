#!/usr/bin/env bats
# A script's limits on time and memory.

load ../common

# repeat COUNT TEXT
repeat() {
    awk -v count="$1" -v text="$2" 'BEGIN { while (count--) print text }'
}

TOO_LONG='test.ht:*: the script would last more than*'

@test "frames count for the time that they take" {
    script 'clock 1048576Hz' 'speed 10kHz' "bits $(repeat 1000 1 | tr -d '\n')"
    ht162x run test.ht --max-time 101ms
    refuses "$TOO_LONG" run test.ht --max-time 99ms
}

@test "expectations count, and too many are refused before the first" {
    { echo 'command SYS EN, LCD ON' && repeat 100000 'expect lcd on'; } >test.ht
    refuses "$TOO_LONG" run test.ht
    repeat 100 'expect tone off' >test.ht
    refuses "$TOO_LONG" run test.ht --max-time 50ms
}

@test "what cannot be foreseen is stopped at the limit" {
    { echo 'bits 100 000000010 000000110' && repeat 1000 'expect lcd on'; } >test.ht
    refuses "$TOO_LONG" run test.ht --max-time 20ms
    repeat 20000 'pins wr=0\npins wr=1' >test.ht
    refuses "$TOO_LONG" run test.ht --max-time 1ms
    repeat 20000 reset >test.ht
    refuses "$TOO_LONG" run test.ht --max-time 1ms
    { echo 'speed 500MHz' && repeat 1000 'write 0 FFFF'; } >test.ht
    refuses "$TOO_LONG" run test.ht --max-time 1ms
    script 'osc 0.01Hz' 'command EXT 256K, SYS EN, LCD ON' 'expect lcd on'
    refuses "$TOO_LONG" run test.ht
}

# capped COUNT LINE: runs so many of the line, in far less memory than they fill.
capped() {
    ulimit -v 30000
    repeat "$1" "$2" | timeout 60 ht162x run - --panel pdc6x1
}

@test "padding takes no memory" {
    (ulimit -v 30000 && ht162x --version) || skip 'a sanitizer needs more address space'
    padding=$(printf '%20000s' '')
    run -0 capped 1500 "write 0 ${padding}F"
    run -0 capped 1500 "expect text \"$padding\""
    run -1 capped 1500 "expect text \"${padding// /8}\""
    says '0 of 1500 held'
}
