#!/usr/bin/env bash
# Builds a configuration for ESPHome's host platform, as FOLDER/node, without PlatformIO.
# Usage: build-node.sh ESPHOME CONFIG FOLDER [ESPHOME OPTION]...
set -euo pipefail
esphome=$1 config=$2
here=$(cd "$(dirname "$0")" && pwd)
mkdir -p "$3"
folder=$(cd "$3" && pwd)
shift 3

export ESPHOME_DATA_DIR=$folder ESPHOME_NOGITIGNORE=1
"$esphome" --quiet -s build "$folder" "$@" compile --only-generate "$config"
cd "$folder"
read -ra instrument <<<"${INSTRUMENT-}"
cxx=("${CXX:-c++}" -std=gnu++20 -DUSE_HOST -DESPHOME_LOG_LEVEL=ESPHOME_LOG_LEVEL_DEBUG -fno-exceptions)
ours=src/esphome/components/ht162x

# As one file, ESPHome compiles in a fraction of the time. Its parts share a few private names.
part=0
find src/esphome -name '*.cpp' ! -path "$ours/*" ! -path '*/host/gpio.cpp' | LC_ALL=C sort |
    while read -r file; do
        part=$((part + 1))
        for name in TAG API_MAX_LOG_BYTES BASE64_CHARS; do
            printf '#undef %s\n#define %s %s\n' $name $name ${name}_$part
        done
        echo "#include \"$file\""
    done >theirs.cpp
"${cxx[@]}" -w -Isrc -c theirs.cpp

printf '#include "%s"\n' "$here/fake_gpio.cpp" "$ours"/*.cpp >ours.cpp
echo "#include <main.cpp>" >>ours.cpp
"${cxx[@]}" -isystem src -Dmicros=bus_micros -Wall -Wextra -Wshadow -Werror "${instrument[@]}" -c ours.cpp
"${CC:-cc}" "${instrument[@]}" -r src/htlcd/*.c -o htlcd.o
"${cxx[@]}" "${instrument[@]}" theirs.o ours.o htlcd.o -o node
