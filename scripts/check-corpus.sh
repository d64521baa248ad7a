#!/usr/bin/env bash
# Checks each row of FOLDER/expected.tsv with both run and decode. docs/contributing/verification.md
# has the columns.
# Usage: check-corpus.sh HT162X FOLDER
set -euo pipefail

tool=$1
folder=$2
table=$folder/expected.tsv
columns=(file chip glass lcd_on text ram warnings)

refuse() {
    echo "$table$1" >&2
    exit 2
}

# Reads a report and prints each way in which it differs from the row.
differences() {
    jq -r --arg lcd_on "$lcd_on" --arg text "$text" --arg ram "$ram" --arg warnings "$warnings" '
        def or_dash: if . == "" then "-" else . end;
        def compare($name; $found; $wanted):
            select($found != $wanted) | "\($name) is \($found), not \($wanted)";
        [compare("lcd_on"; if .lcd_on then "1" else "0" end; $lcd_on),
         compare("text"; .text // "" | sub("^ +"; "") | sub(" +$"; "") | or_dash; $text),
         compare("ram"; .ram; $ram),
         compare("warnings";
                 [.diagnostics[] | select(.severity == "warning").id] | sort | join(",") | or_dash;
                 $warnings | split(",") | sort | join(","))] | join("; ")'
}

check() {
    local options=(--chip "$chip" --json) report faults
    if [[ -f $folder/$glass ]]; then
        options+=(--panel "$folder/$glass")
    elif [[ $glass != - ]]; then
        options+=(--panel "$glass")
    fi
    if report=$("$tool" "$1" "$folder/$file" "${options[@]}" </dev/null); then
        faults=$(differences <<<"$report") || faults="its report is not JSON"
    else
        faults="exit status $?"
    fi
    if [[ -z $faults ]]; then
        printf 'ok    %-6s %s\n' "$1" "$file"
        passed=$((passed + 1))
    else
        printf 'FAIL  %-6s %s: %s\n' "$1" "$file" "$faults"
        failed=$((failed + 1))
    fi
}

[[ -r $table ]] || refuse ": cannot be read"
passed=0
failed=0
line=0
while IFS=$'\t' read -r file chip glass lcd_on text ram warnings; do
    line=$((line + 1))
    if ((line == 1)); then
        [[ "$file $chip $glass $lcd_on $text $ram $warnings" == "${columns[*]}" ]] ||
            refuse ":1: expected the columns ${columns[*]}, with tabs between them"
    elif [[ -n $file ]]; then
        [[ -n $warnings ]] || refuse ":$line: expected ${#columns[@]} cells; write - for none"
        check run
        check decode
    fi
done < <(sed $'1s/^\xEF\xBB\xBF//; s/\r$//' "$table" && echo)
((passed + failed)) || refuse ": has no rows"
echo "$passed passed, $failed failed"
((failed == 0))
