# shellcheck shell=bash
# What the tests and the benchmark of the sketches share.

HERE=$(cd "${BASH_SOURCE[0]%/*}" && pwd)
RIG=$BUILD/simavr/arduino_rig

# pictures COUNT prints RAM images that are the same on every run.
pictures() {
    awk -v count="$1" 'BEGIN {
        for (i = 1; i <= 32 * count; i++) {
            seed = (seed * 75 + 74) % 65537
            printf "%X%s", seed % 16, i % 32 ? "" : "\n"
        }
    }'
}

# play ELF [VARIABLE=VALUE]... sends standard input to the sketch, as host.awk says.
play() {
    local setting settings=()
    for setting in "${@:2}"; do settings+=(-v "$setting"); done
    awk "${settings[@]}" -f "$HERE/host.awk" >bus.csv
    "$RIG" "$1" play bus.csv | tr -d '\r'
}

# The pictures in the reports on standard input, without repeats or blank ones.
reported() {
    awk -F '[,*]' 'NF == 6 && $5 ~ /[^0]/ && $5 "" != last { print last = $5 "" }'
}

flash_of() {
    avr-size "$1" | awk 'NR == 2 { print $1 + $2 }'
}
