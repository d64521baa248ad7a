#!/usr/bin/env bash
# Prints the page as one file. src/engine.ts unpacks each FILE by its name.
# Usage: make-page.sh HTML CSS SCRIPT FILE...
set -euo pipefail

html=$1 css=$2 script=$3
shift 3

while IFS= read -r line; do
    case $line in
    *'<!-- style -->') printf '<style>\n%s\n</style>\n' "$(<"$css")" ;;
    *'<!-- scripts -->')
        for file; do
            printf '<script type="application/gzip" data-file="%s">\n' "${file##*/}"
            gzip -9 -n <"$file" | base64
            echo '</script>'
        done
        printf '<script>\n%s\n</script>\n' "$(<"$script")"
        ;;
    *) printf '%s\n' "$line" ;;
    esac
done <"$html"
