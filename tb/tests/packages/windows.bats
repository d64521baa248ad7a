#!/usr/bin/env bats
# What is different on Windows. Wine stands in for it.
# shellcheck disable=SC2016,SC2154  # reports start with a literal dollar sign; bats sets $stderr

load ../common
load ../monitor/board

METER=$ROOT/tb/tests/capture/corpus/meter.csv

# cmd LINE: runs a line of a batch file, in which ht162x is the program.
cmd() {
    ln -sf "$PACKAGED" ht162x.exe
    printf '%s\r\n' "@$1" >line.bat
    timeout 60 /usr/lib/wine/wine64 cmd /c line.bat
}

# on_console LINE: runs it in a shell on a terminal, and prints what it drew without cursor movements.
on_console() {
    timeout 60 script -qfec "stty cols 200 rows 200; $1" /dev/null | sed -uE 's/\x1b\[\?25[lh]//g; s/(\x1b\[K)?\x1b\[1C/ /g'
}

@test "files may be named in any alphabet, and messages keep the name" {
    mkdir 'Größe 測定'
    cp "$METER" 'Größe 測定/счётчик😀.csv'
    ht162x decode 'Größe 測定\счётчик😀.csv' --csv 'Größe 測定\μέτρηση.csv' --svg 'صورة.svg'
    "$BUILD/ht162x" decode "$METER" --csv wanted.csv --svg wanted.svg
    cmp wanted.csv 'Größe 測定/μέτρηση.csv'
    cmp wanted.svg صورة.svg
    refuses '測定.vcd: cannot open: No such file*' decode 測定.vcd
}

@test "a console shows any alphabet, colour and the frame of the picture" {
    cp "$METER" .
    run -0 on_console 'ht162x decode счётчик.vcd; ht162x decode meter.csv --panel pdc6x1'
    says 'ht162x: счётчик.vcd: cannot open'
    says '╭─ ht1621'
    says $'\e[38;5;'
    [[ $output != *�* ]]
}

@test "pipes and redirections carry bytes unchanged" {
    "$BUILD/bench/make_capture" in.sr 1
    "$BUILD/ht162x" decode in.sr --csv - >wanted.csv
    ht162x decode - --csv - < <(cat in.sr) | cmp - wanted.csv
    echo older >log.csv
    cmd 'ht162x decode - --csv - <in.sr >>log.csv'
    cmp log.csv <(echo older && cat wanted.csv)
}

@test "a pipe that has lost its reader ends the program in silence, and leaves no file behind" {
    mkdir out
    yes $'A0 42 61 00\nA0 7F 61 00' |
        { timeout 60 ht162x decode - --svg out/last.svg 2>error || echo $? >status; } | head -n 5
    [[ $(<status) == 141 && ! -s error && -z $(ls out) ]]
}

@test "Ctrl-C ends a silent stream, and the log and the picture are finished" {
    mkfifo live
    env --default-signal=INT ht162x decode - --csv log.csv --svg last.svg <live >out 3>&- &
    exec 5>live
    echo 'A0 42 61 00' >&5
    until_true grep -qs ',1,' log.csv
    until_true grep -q WRITE out
    kill -INT $!
    wait $!
    grep -q '^Settings' out
    [[ $(echo last.svg*) == last.svg && $(<last.svg) == *'</svg>' ]]
}

@test "an output replaces an older file, whatever the case of its name" {
    mkdir out
    echo older | tee out/log.csv >out/last.svg
    ht162x decode "$METER" --csv 'OUT\Log.csv' --svg 'OUT\Last.svg'
    [[ $(cat out/*.svg) == '<svg'* && $(cat out/*.csv) == time_s* && $(find out -type f | wc -l) == 2 ]]
    ht162x decode "$METER" --csv NUL --svg NUL
}

@test "an input is known under any of its names" {
    cp "$METER" .
    ln meter.csv linked.csv
    for name in METER.CSV '.\meter.csv' "Z:${PWD//\//\\}\\meter.csv" linked.csv; do
        refuses '*: this is an input*' decode meter.csv --csv "$name"
    done
    run -2 cmd 'ht162x decode - --csv meter.csv <meter.csv'
    says 'this is an input'
    cmp meter.csv "$METER"
    refuses 'OUT: named for two outputs' decode meter.csv --svg out --csv OUT
}

@test "temporary files go to the folder that Windows names, and are removed" {
    "$BUILD/bench/make_capture" in.sr 60 # too big to be kept in memory
    mkdir scratch
    unset TMPDIR
    cmd 'set TMP=scratch&& ht162x decode - --quiet' < <(cat in.sr)
    [[ -z $(ls scratch) ]]
    run -2 cmd 'set TMP=absent&& ht162x decode - --quiet' < <(cat in.sr)
    says 'absent\ (set TMPDIR)'
}

@test "an output that another program has open is named, and keeps its contents" {
    echo older >last.svg
    cp "$METER" .
    run -2 cmd 'ht162x decode meter.csv --svg last.svg <last.svg'
    says 'last.svg: cannot write: Permission denied, or another program has it open'
    [[ $(cat last.svg*) == older ]]
}

@test "a wildcard is explained" {
    cp "$METER" .
    refuses '\*.csv: cannot open: *wildcards*' decode '*.csv'
}

@test "monitor reads COM3 and COM12, and waits for one that is unplugged" {
    for name in COM3 com12 '\\.\COM13'; do
        link=${name##*\\}
        ln -sfn "$PWD/port" "$WINEPREFIX/dosdevices/${link,,}"
        plug_in '$1,ht1621,705B,5,AFAD6CE5C76000000000000000000000*2081'
        ht162x monitor "$name" --panel pdc6x1 --json --count 2 --timeout 60s >seen 2>news 3>&- &
        monitor=$!
        until_true grep -q 123456 seen
        [[ $(stty -F port speed) == 115200 ]]
        unplug
        until_true grep -q 'the port has gone' news
        plug_in '$1,ht1621,705B,5,E0AD6CE5C76000000000000000000000*7BC4'
        wait "$monitor"
        unplug
        [[ $(jq -r .text seen | xargs) == '123456 123457' ]]
        rm seen news
    done
    refuses 'COM99: cannot open: No such file*' monitor COM99
}

@test "decode follows a sniffer on a port through a silence" {
    ln -sfn "$PWD/port" "$WINEPREFIX/dosdevices/com14"
    plug_in ''
    : >report
    env --default-signal=INT ht162x decode COM14 --csv log.csv >out 3>&- &
    decoder=$!
    sleep 3
    echo 'A0 42 61 00' >report
    until_true grep -qs ',1,' log.csv
    kill -INT "$decoder"
    wait "$decoder"
    unplug
    grep -q '^Settings' out
}

# Presses Enter only once the program has asked for it.
from_desktop() {
    rm -f window
    # shellcheck disable=SC2094  # the window is watched as it is written
    { until_true grep -qs 'Press Enter' window && touch waited && printf '\r' && until_true test -e closed; } |
        on_console "ht162x $1; touch closed" >window
    rm waited closed
    output=$(<window)
}

@test "a double click shows the help, a dropped capture is decoded, and the window waits" {
    from_desktop
    says 'Usage: ht162x COMMAND'
    says ht162x.html
    cp "$METER" .
    from_desktop meter.csv
    says 'WRITE 0: BDC760'
    refuses 'no command given*'
}

@test "the program asks for as much stack as Linux gives, and for no library that Windows lacks" {
    run -0 objdump -p "$PACKAGED"
    [[ $output =~ SizeOfStackReserve[[:space:]]+0*800000 ]]
    run -1 grep -viE 'api-ms-win-crt-|kernel32|advapi32' < <(grep 'DLL Name' <<<"$output")
}
