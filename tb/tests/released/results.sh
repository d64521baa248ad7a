#!/usr/bin/env bash
# Runs a release's cases with the programs in BUILD, and prints a line of JSON for each.
# A case that ends in >FILE leaves its output there for later cases, instead of having it recorded.
# Usage: results.sh BUILD RELEASE_FOLDER
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
build=$(cd "$1" && pwd)
release=$(cd "$2" && pwd)
PATH=$build:$build/tests:$PATH

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp "$release"/files/* "$scratch"
cd "$scratch"

grep '^[^#]' "$release/cases.txt" | while read -ra words; do
    command=${words[*]} output=out.json status=0
    if [[ $command == *' >'* ]]; then
        output=${command##* >}
        read -ra words <<<"${command% >*}"
    fi
    : >out.csv
    : >out.json
    "${words[@]}" >"$output" </dev/null || status=$?
    jq -cs -L "$here" --arg command "$command" --argjson status "$status" --rawfile csv out.csv \
        'include "meaning"; {$command, $status, json: map(meaning), csv: ($csv | csv_rows)}' out.json
done
