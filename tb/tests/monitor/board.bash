# shellcheck shell=bash
# A board on a serial port.

# A pseudo-terminal named `port`, over which the report comes ten times a second.
plug_in() {
    echo "$1" >report
    timeout 20 socat -u SYSTEM:'while cat report; do sleep 0.1; done' PTY,link=port,rawer 3>&- &
    board=$!
    until_true test -e port
}

unplug() {
    kill "$board"
    wait "$board" || true
    rm -f port # another program may be given the terminal's number
}

until_true() {
    for _ in {1..200}; do
        "$@" && return
        sleep 0.1
    done
    return 1
}
