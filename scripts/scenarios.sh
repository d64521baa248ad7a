#!/usr/bin/env bash
# Lists the scripts in tb/scenarios that suit a chip: those that name it, or no chip at all.
# Usage: scenarios.sh CHIP
set -euo pipefail

for script in "$(dirname "$0")"/../tb/scenarios/*.ht; do
    named=$(awk '$1 == "chip" { print $2 }' "$script")
    [[ ${named:-$1} != "$1" ]] || echo "$script"
done
