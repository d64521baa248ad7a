#!/usr/bin/env bash
# The sketches' sizes on an Uno, and the fastest bus that each receiver follows under simavr.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=tb/tests/simavr/arduino/common.bash
source "$root/tb/tests/simavr/arduino/common.bash"
mkdir -p "$BUILD/bench-arduino"
cd "$BUILD/bench-arduino"

build() {
    "$root/scripts/build-sketch.sh" "$root/cmodel/arduino/examples/$1" "$2" "$root/cmodel/arduino"
}

for sketch in ShowNumber ReadMeter Listener Mapper; do
    build $sketch $sketch.elf
    echo "$sketch: $(flash_of $sketch.elf) bytes of flash, $(avr-size $sketch.elf | awk 'NR == 2 { print $2 + $3 }') of RAM"
done
SKETCH_FLAGS=-DHT162XLCD_ANY_BOARD build ReadMeter AnyBoard.elf

seq 123456 98765 999999 >numbers
while read -r number; do "$BUILD/analyser/ht162x" panel pdc6x1 --show "$number"; done <numbers >images

# fastest SKETCH FIRST_KHZ STEP [VARIABLE=VALUE]... raises the rate until a picture is lost.
fastest() {
    local khz=$2 wanted=numbers filter=cat
    if [[ $1 == Listener ]]; then wanted=images filter=reported; fi
    while play "$1.elf" khz="$khz" every_us=70021 "${@:4}" <images | $filter >found && cmp -s $wanted found; do
        khz=$((khz + $3))
    done
    echo "$1 ${*:4}: $((khz - $3)) kHz"
    # It must follow the first rate, and give no wrong picture at the one that is too fast.
    ((khz > $2)) && ! grep -vxFf <(cat $wanted - <<<'no reading') found
}

fastest Listener 300 10 nibbles=32
fastest Listener 300 10 nibbles=1
fastest ReadMeter 300 10 nibbles=1 lead_us=5
fastest AnyBoard 20 5 nibbles=1 lead_us=20 gap_us=30
