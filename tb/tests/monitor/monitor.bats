#!/usr/bin/env bats
# shellcheck disable=SC2016  # reports start with a literal dollar sign

load ../common
load board

# The checksums come from a separate CRC-16/CCITT-FALSE implementation.
SHOWS_123456='$1,ht1621,705B,5,AFAD6CE5C76000000000000000000000*2081'
SHOWS_123457='$1,ht1621,705B,5,E0AD6CE5C76000000000000000000000*7BC4'
NEVER_STARTED='$1,ht1621,7008,A,AFAD6CE5C76000000000000000000000*F86B'
SHOWS_HELLO='$1,ht1622,700B,1,000000000000000000005C5C4C084C08DC19C445000000000000000000000000*D8FC'
LISTENING='$1,ht1621,3F97,3,F0000000000000000000000000000000*A1C7'
SWITCHED_OFF='$1,ht1621,7008,4,F0000000000000000000000000000000*6FEC'
VERSION_2='$2,ht1621,705B,5,00000000000000000000000000000000*4515'
FIVE_COMMONS='$1,ht1621,707B,5,00000000000000000000000000000000*92A0'
SHORT_RAM='$1,ht1621,705B,5,00*D068'

log() {
    printf '%s\r\n' "$@" >uart.log
}

texts() {
    jq -r .text <<<"$output" | xargs
}

@test "a log gives one line of JSON for each change" {
    log "$SHOWS_123456" "$SHOWS_123456" "$SHOWS_123457" "$SHOWS_123456"
    run -0 ht162x monitor uart.log --panel pdc6x1 --json
    [[ $(texts) == '123456 123457 123456' ]]
    run -0 ht162x monitor - --json --count 1 <uart.log
    json_holds '.chip == "ht1621" and .lcd_on and .ram == "AFAD6CE5C76000000000000000000000"'
    json_holds '.mode == "replace" and .self_test == "passed" and .settings.bias == 3'
}

@test "the chip comes from the report" {
    log "$SHOWS_HELLO"
    run -0 ht162x monitor uart.log --panel dm8ba10
    says '"HELLO     "'
    says 'replace mode, self-test pending'
    refuses '*the board is an ht1622, not an ht1621*' monitor uart.log --chip ht1621
    log "$SHOWS_123456"
    refuses '*ht1621*' monitor uart.log --panel dm8ba10
}

@test "joining in mid-report, noise and cut reports cost only those reports" {
    log "${SHOWS_123457:20}" $'\xff$\x80*\x01' "${SHOWS_123457/E0/E1}" \
        "\$$(printf 'x%.0s' {1..2000})" "${SHOWS_123457:0:30}$SHOWS_123456" "$FIVE_COMMONS" \
        "$SHORT_RAM" "[12:00:01] $SHOWS_123457"
    run -0 ht162x monitor uart.log --panel pdc6x1 --json
    [[ $(texts) == '123456 123457' ]]
    [[ $(jq .damaged <<<"$output" | xargs) == '4 6' ]]
}

@test "no report with one character changed gets through" {
    for ((i = 0; i < ${#SHOWS_123456}; i++)); do
        echo "${SHOWS_123456:0:i}9${SHOWS_123456:i+1}"
    done >uart.log
    refuses '*no report from a board in this log (53 damaged)*' monitor uart.log
}

@test "a log saved as UTF-16 reads the same" {
    printf '%s\n' "$SHOWS_123456" | iconv -t UTF-16 >uart.log
    run -0 ht162x monitor uart.log --panel pdc6x1 --json
    [[ $(texts) == 123456 ]]
}

@test "a device that was already running needs --assume-init, and the view says so" {
    log "$NEVER_STARTED"
    run -0 ht162x monitor uart.log
    says 'listen mode, self-test failed'
    says 'add --assume-init'
    run -0 ht162x monitor uart.log --panel pdc6x1 --json --assume-init
    [[ $(texts) == 123456 ]]
}

@test "the view has the board's settings, only the commons in use, and a line about the board" {
    log "${LISTENING:0:9}" "$LISTENING"
    ht162x monitor uart.log >seen
    diff - seen <<'END'
╭─ ht1621 ───────────────────────────────────────────────────────────────╮
│ SEG   0       4       8       12      16      20      24      28       │
│ COM0  ■ · · · · · · · · · · · · · · · · · · · · · · · · · · · · · · ·  │
│ COM1  ■ · · · · · · · · · · · · · · · · · · · · · · · · · · · · · · ·  │
│ COM2  · · · · · · · · · · · · · · · · · · · · · · · · · · · · · · · ·  │
│ COM3  · · · · · · · · · · · · · · · · · · · · · · · · · · · · · · · ·  │
╰────────────────────────────────────────────────────────────────────────╯
RAM        0-31: F0000000 00000000 00000000 00000000 (hex data)
Settings   SYS EN, LCD ON, crystal clock, 1/3 bias, 2 commons
           TONE 2K, TIMER EN, WDT EN, IRQ EN, F8
Board      listen mode, self-test pending, damaged reports: 1

END
    log "$NEVER_STARTED" "$SWITCHED_OFF"
    run -0 ht162x monitor uart.log
    [[ $output != *■* && $output == *'
           if the device was running before the board listened, add --assume-init

'*'replace mode, self-test passed, damaged reports: 0' ]]
    run -0 ht162x monitor uart.log --json --count 1
    json_holds '[.mode, .self_test, .damaged, .lcd_on, has("time"), has("ram_known")] ==
        ["listen", "failed", 0, false, false, false]'
}

@test "a bad option, a panel that the next board lacks and a full disk stop the monitor" {
    log "$SHOWS_HELLO" "$SHOWS_123456"
    refuses "--count: expected a number from 1 up, found '0'" monitor uart.log --count 0
    refuses "--count: expected a number from 1 up, found 'x'" monitor uart.log --count x
    refuses "--timeout: expected a time such as 5s, found 'x'" monitor uart.log --timeout x
    refuses 'unknown chip*' monitor uart.log --chip ht9
    refuses '*no-such-panel*' monitor absent --panel no-such-panel
    refuses '*ht1621*' monitor uart.log --panel dm8ba10
    ht162x monitor uart.log --chip ht1622 --count 1 --timeout 20s
    run -2 bash -c 'yes "$0" | timeout 20 ht162x monitor - >/dev/full' "$SHOWS_HELLO"
}

@test "only a live picture on a terminal replaces the one before" {
    log "$SHOWS_123456"
    plug_in "$SHOWS_123456"
    command script -qec 'ht162x monitor port --count 1; ht162x monitor uart.log' /dev/null >terminal
    ht162x monitor port --count 1 >file 2>news
    unplug
    [[ $(<terminal) == $'\e[H\e[J╭'* && $(grep -cF $'\e[J' terminal) == 1 ]]
    [[ $(<file) == ╭* && ! -s news ]]
}

@test "a newer format and a missing port are named" {
    log "$VERSION_2"
    refuses '*unknown to this release*' monitor uart.log
    refuses '*absent: cannot open: No such file*' monitor absent
    refuses '*cannot read*' monitor .
}

@test "an unplugged port is waited for" {
    plug_in "$SHOWS_123456"
    ht162x monitor port --panel pdc6x1 --json --count 2 --timeout 20s >seen 2>news 3>&- &
    monitor=$!
    until_true test -s seen
    unplug
    until_true grep -q 'the port has gone' news
    plug_in "$SHOWS_123457"
    wait "$monitor"
    unplug
    output=$(<seen)
    [[ $(texts) == '123456 123457' ]]
    json_holds '.time | capture("^(?<s>.*)\\.[0-9]{3}Z$").s + "Z" | fromdate - now | fabs < 60'
    diff - <(grep -v 'no good report' news) <<'END'
ht162x: the port has gone; waiting for it
ht162x: reports are coming again
END
}

@test "a port that sends no reports is pointed out, and --timeout gives up" {
    plug_in 'not a board'
    run -1 ht162x monitor port --timeout 3s
    unplug
    [[ $output == "ht162x: no good report for 2 s; check that this is the board's UART
ht162x: time is up; changes seen: 0" ]]
}

@test "--csv has decode's columns, and a row for each change of the display" {
    log "[23:59:59.500] $SHOWS_123456" "[23:59:59.900] $SHOWS_123456" "[00:00:01.000] $SHOWS_123457"
    run -0 ht162x monitor uart.log --panel pdc6x1 --csv rows.csv
    says '"123457"'
    [[ $(cut -d, -f1,4 rows.csv | xargs) == 'time_s,text 0.000000000,123456 1.500000000,123457' ]]
    printf '80 20\nA0 00\n' | ht162x decode - --panel pdc6x1 --csv decoded.csv
    [[ $(head -1 rows.csv) == "$(head -1 decoded.csv)" ]]
}

@test "--csv gives lines for a log that has no times" {
    log "$NEVER_STARTED" "$SWITCHED_OFF" "$SHOWS_123456"
    run -0 ht162x monitor uart.log --csv -
    [[ $(cut -d, -f1,2,4 <<<"$output" | xargs) == 'time_s,lcd_on,line ,0,1 ,1,3' ]]
}

@test "--csv spares an older file until there is a report, and never takes the log's place" {
    echo older >rows.csv
    log noise
    refuses '*no report*' monitor uart.log --csv rows.csv
    [[ $(<rows.csv) == older ]]
    run -2 ht162x monitor uart.log --csv ./uart.log
    grep -q noise uart.log
    refuses '*both write to standard output*' monitor uart.log --csv - --json
}

@test "--csv times the reports of a port, and keeps its rows when time is up" {
    plug_in "$SHOWS_123456"
    run -1 ht162x monitor port --csv rows.csv --count 2 --timeout 2s
    unplug
    grep -q '^0.000000000,1,"AFAD' rows.csv
}

@test "decode reads a log, and writes the same CSV as monitor" {
    log "10:00:00.0 $SHOWS_123456" "10:00:00.5 ${SHOWS_123457/E0/E1}" "10:00:01.5 $SHOWS_123457"
    ht162x decode uart.log --panel pdc6x1 --csv - | diff - <(ht162x monitor uart.log --panel pdc6x1 --csv -)
    run -0 ht162x decode uart.log --panel pdc6x1 --strict
    [[ ${lines[1]} == '   1.500000 = display "123457"' && $output == *'lines-skipped, once'* ]]
    refuses '*--settle does not apply' decode uart.log --settle 20ms
    refuses '*use --chip ht1621' decode uart.log --chip ht1622
}

@test "decode says when a board never heard LCD ON, or has failed" {
    log "$SWITCHED_OFF"
    run -1 ht162x decode uart.log --strict
    [[ $output == *not-displayed*--assume-init* ]]
    run -0 ht162x decode uart.log --strict --assume-init
    log "$NEVER_STARTED"
    run -1 ht162x decode uart.log --strict
    [[ $output == *board-failed* && $output != *not-displayed* ]]
}
