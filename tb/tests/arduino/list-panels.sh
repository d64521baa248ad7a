#!/usr/bin/env bash
# Prints C that holds the header of each panel file, and the list that support.h declares.
# Usage: list-panels.sh TOOL PANEL_FILE...
set -euo pipefail

echo '#include "tests/arduino/support.h"'
list=
for file in "${@:2}"; do
    header=$("$1" panel "$file" --header)
    grep -v '^#pragma once' <<<"$header"
    list+="{\"$PWD/$file\", &$(sed -n 's/^static const htlcd_panel \(.*\) = {/\1/p' <<<"$header")}, "
done
echo "const struct tested_panel tested_panels[] = {$list{0}};"
