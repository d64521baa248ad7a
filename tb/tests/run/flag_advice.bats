#!/usr/bin/env bats
# The tool adds its own flags to the chip's diagnosis, but only where they would be accepted.

load ../common

# A write of one nibble, with a spike on WR before its last bit.
spiky_write() {
    local bit
    echo 'pins cs=0'
    for bit in 1 0 1 0 0 0 0 0 0 1 1 1 spike 1; do
        if [[ $bit == spike ]]; then
            printf '%s\n' 'pins wr=0' 'wait 100ns' 'pins wr=1' 'wait 10us'
        else
            printf '%s\n' "pins wr=0 data=$bit" 'wait 10us' 'pins wr=1' 'wait 10us'
        fi
    done
    printf '%s\n' 'pins cs=1' 'wait 10us'
}

message_of() {
    run -0 --separate-stderr ht162x "${@:2}" --json
    output=$(jq -er --arg id "$1" '.diagnostics[] | select(.id == $id) | .message' <<<"$output")
}

@test "--glitch is advised for a capture, where it works, and not for a script" {
    { echo 'wait 10us' && spiky_write; } >test.ht
    message_of glitch run test.ht --wave test.vcd
    [[ $output != *--* ]]
    for command in decode run; do
        message_of glitch $command test.vcd
        [[ $output =~ Use\ --glitch\ ([0-9.]+[nu]s)\ to\ read\ past\ it\. ]]
        run -0 ht162x $command test.vcd --glitch "${BASH_REMATCH[1]}" --assume-init --strict
    done
}

@test "--assume-init is advised only if no start-up command was seen" {
    script 'write 0 F'
    message_of not-displayed run test.ht --wave test.vcd
    says 'For a chip that was already running, use --assume-init.'
    message_of not-displayed decode test.vcd
    says 'For a chip that was already running, use --assume-init.'
    script 'command SYS EN' 'write 0 F'
    message_of not-displayed run test.ht
    [[ $output != *--* ]]
}
