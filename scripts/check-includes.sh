#!/usr/bin/env bash
# Fails on an include that goes against the table below, and on C in a folder that is not in it.
# Usage: check-includes.sh SOURCE_FOLDER
set -euo pipefail

# Each may use the folders before it. One that is inside another counts on its own.
chain='analyser/base analyser/formats analyser/bus analyser/panel analyser/learn analyser/report
    analyser cli common ht162x/script ht162x/random ht162x/lockstep ht162x/observe ht162x/cli simavr'

# A folder, and what it may use besides itself. A * stands for anything.
table='
cli arduino
panels analyser/base analyser/panel cli
web analyser/base analyser/formats analyser/bus analyser/panel analyser/learn analyser/report analyser arduino
ht82v24 analyser/base cli common
tests *
verify *
perf *'

earlier=
for folder in $chain; do
    table+=$'\n'"$folder$earlier"
    earlier+=" $folder"
done

cd "$1"
# shellcheck disable=SC2016 # the $ are awk's
find cmodel/analyser cmodel/cli cmodel/panels cmodel/web tb -type f \( -name '*.[ch]' -o -name '*.cpp' \) \
    -exec env TABLE="$table" awk '
    function folder_of(path, part, count) {
        count = split(path, part, "/")
        return part[1] ~ /^(analyser|ht162x)$/ && count > 2 ? part[1] "/" part[2] : part[1]
    }
    function exists(path, line, found) {
        found = (getline line <path) >= 0
        close(path)
        return found
    }
    function refuse(why) {
        print FILENAME ":" FNR ": " why >"/dev/stderr"
        failed = 1
    }
    BEGIN {
        for (row = split(ENVIRON["TABLE"], rows, "\n"); row > 0; row--)
            for (column = split(rows[row], cells, " "); column > 0; column--)
                allowed[cells[1], cells[column]] = 1
    }
    FNR == 1 {
        from = folder_of(substr(FILENAME, index(FILENAME, "/") + 1))
        if (!((from, from) in allowed))
            refuse(from " is not in the table of scripts/check-includes.sh")
    }
    /^[ \t]*#[ \t]*include[ \t]*["<]/ && !((from, "*") in allowed) {
        split($0, quoted, /["<>]/)
        path = quoted[2]
        # Any other path names a library, a generated file or a neighbour.
        is_ours = exists("tb/" path) || exists("cmodel/" path)
        if (path ~ /^\/|(^|\/)\.\.?\//)
            refuse("write " path " as a path from cmodel/ or tb/")
        else if (is_ours && !((from, folder_of(path)) in allowed))
            refuse(from " may not include " path)
    }
    END { exit failed }' {} +
