#!/usr/bin/env bash
# Prints a man page. Options come from the program's own --help, so they cannot fall behind it.
# Usage: make-man-page.sh PROGRAM TEMPLATE
set -euo pipefail

program=$1 template=$2

# In a line of the options, the description starts after column 23 or a longer option's value.
help_as_roff() {
    "$program" "$@" --help | sed 's/\\/\\e/g' | awk '
        function show(text) { gsub(/-/, "\\-", text); print text }
        /^Exit status:/ { next }
        /^Example:/ { getline; sub(/^ +/, ""); show(".PP\nExample:\n.B " $0); next }
        sub(/^Usage: /, "") { show(".SS " $0); next }
        /^Options:/ || !NF { gap = 1; next }
        sub(/^                       /, "") { show("\\&" $0); next }
        /^  -/ {
            width = 22 + index(substr($0, 23), " ")
            option = substr($0, 3, width - 3)
            sub(/ +$/, "", option)
            show(".TP\n.B " option "\n" substr($0, width + 1))
            next
        }
        { show((gap ? ".PP\n" : "") "\\&" $0); gap = 0 }'
}

version=$("$program" --version | cut -d' ' -f2)
chips=$("$program" --help | sed -n '/^Chips: /{ s///; s/ /, /g; p; }')
# GNU and BSD date share no flag that takes seconds, but both read a file's time with -r.
date=$(date -u -r "$template" +%Y-%m-%d)
if [[ -n ${SOURCE_DATE_EPOCH-} ]]; then
    date=$(date -u -d "@$SOURCE_DATE_EPOCH" +%Y-%m-%d 2>/dev/null ||
        date -u -r "$SOURCE_DATE_EPOCH" +%Y-%m-%d)
fi

sed "s/@VERSION@/$version/; s/@DATE@/$date/; s/@CHIPS@/$chips/" "$template" |
    while IFS= read -r line; do
        case $line in
        @HELP) help_as_roff ;;
        @HELP*) help_as_roff "${line#@HELP }" ;;
        *) printf '%s\n' "$line" ;;
        esac
    done
