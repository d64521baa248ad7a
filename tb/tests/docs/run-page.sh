#!/usr/bin/env bash
# Runs the commands that a Markdown page shows, and compares their output with the page's.
# docs/contributing/contributing.md says how to write them.
# Usage: BUILD=folder run-page.sh PAGE
set -euo pipefail

page=$1
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
steps=$scratch/steps
mkdir -p "$steps" "$scratch/root/build/tests"

lines=$(awk -v steps="$steps" -f "$here/steps.awk" "$page")
[[ $lines ]] || exit 0

# A copy, so that a command may write wherever a reader could.
cp -R "$here"/../../../{rtl,tb,cmodel,fpga,constraints,scripts,docs,Makefile} "$scratch/root"
for program in "$BUILD"/* "$BUILD"/tests/*; do
    [[ ! -f $program || ! -x $program ]] || ln -s "$program" "$scratch/root/build${program#"$BUILD"}"
done
cd "$scratch/root"

# One shell runs every step, so that `cd`, variables and `echo $?` work as they do for a reader.
for line in $lines; do
    echo "(exit \${status_:-0}); . '$steps/$line.sh' >'$steps/$line.out' 2>&1; status_=\$?"
    echo "echo \$status_ >'$steps/$line.status'"
done >"$steps/all"
bash "$steps/all" </dev/null

result=0
for line in $lines; do
    step=$steps/$line
    if ! awk -v status="$(<"$step.status")" -f "$here/matches.awk" "$step.shown" "$step.out"; then
        echo "$page:$line: \$ $(<"$step.sh")"
        echo "ended with status $(<"$step.status"); - is on the page, and + is what it printed"
        diff -U 99 "$step.shown" "$step.out" | tail -n +4 || true
        result=1
    fi
done
exit $result
