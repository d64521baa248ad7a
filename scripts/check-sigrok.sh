#!/usr/bin/env bash
# Checks that each .sr in a folder gives the same edges as in sigrok-cli.
# Usage: check-sigrok.sh SAME_EDGES FOLDER
set -euo pipefail
shopt -s nullglob

same_edges=$1
files=("$2"/*.sr)
if ((${#files[@]} == 0)); then
    echo "$2: no .sr files" >&2
    exit 2
fi

failed=0
for file in "${files[@]}"; do
    # Not as VCD: libsigrok 0.5.2 then mixes up channels after a disabled one, and crashes on a
    # file with no sample rate.
    sigrok-cli -i "$file" -O bits:width=4096 | "$same_edges" "$file" || failed=$((failed + 1))
done
echo "$((${#files[@]} - failed)) passed, $failed failed"
((failed == 0))
