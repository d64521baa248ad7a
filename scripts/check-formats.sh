#!/usr/bin/env bash
# Reads each .sal, .logicdata, .dsl and .csv in a folder and its subfolders to its end, and compares
# the public ones that docs/contributing/verification.md names with what is known of them.
# Usage: check-formats.sh LIST_LEVELS FOLDER
set -euo pipefail
shopt -s nullglob

list_levels=$1
files=("$2"/{,*/}*.{sal,logicdata,dsl,csv})
if ((${#files[@]} == 0)); then
    echo "$2: no .sal, .logicdata, .dsl or .csv files" >&2
    exit 2
fi

# The first level and the number of edges of each channel that has any, among the first $1.
edges() {
    awk -F'\t' -v most="${1:-64}" 'NR == 2 { split($0, first) }
        NR > 2 { for (i = 2; i <= NF; i++) count[i] += $i != last[i] }
        { split($0, last) }
        END {
            for (i = 2; i <= most + 1; i++)
                if (count[i]) { printf "%s%d:%d", blank, first[i], count[i]; blank = " " }
        }'
}

# Also the time of channel 1's last edge.
edges_and_time() {
    local levels
    levels=$(cat)
    edges 5 <<<"$levels"
    awk -F'\t' 'NR > 2 && $3 != last { time = $1 } { last = $3 } END { print "", time }' <<<"$levels"
}

# The edges, if they have the times of those in Logic's own export $1, which lacks channel 5.
edges_as_exported() {
    local levels
    levels=$(cat)
    cmp <(cut -f 1-6,8 <<<"$levels" | uniq -f 1 | tail -n +2 | tr '\t' ' ') \
        <(gzip -dc "$1" | awk -F', *' 'NR == 2 { start = $1 }
            NR > 1 { sub(/\r/, ""); $1 = sprintf("%.0f", ($1 - start) * 1e9); print }') &&
        edges <<<"$levels"
}

# Bytes 9 to 16 on MOSI, in SPI mode 0, which are the data of the first transfer.
spi_bytes() {
    awk -F'\t' 'NR == 1 { for (i = 1; i <= NF; i++) column[$i] = i; next }
        $column["CS#"] { bits = byte = 0 }
        NR > 2 && !$column["CS#"] && $column["CLK"] && !clock {
            byte = 2 * byte + $column["MOSI"]
            if (++bits == 8) { if (++bytes > 8 && bytes <= 16) printf "%02X", byte; bits = byte = 0 }
        }
        { clock = $column["CLK"] }'
}

failed=0
for file in "${files[@]}"; do
    case ${file##*/} in
    v2_lcd.sal) summary=(edges_and_time) expected='0:211 0:1 0:68 0:45451 0:7135 3017430500' ;;
    v3_protocols.dsl) summary=(spi_bytes) expected=0123456789ABCDEF ;;
    trimmed_small_spi.sal) summary=(edges 2) expected='0:2752 1:944' ;;
    v8-can.logicdata) summary=(edges) expected=1:10650 ;;
    v18-spi.logicdata)
        summary=(edges_as_exported "${file%.*}.export.csv.gz")
        expected='0:14724 0:423 0:687 0:1 0:3 0:119 0:77'
        ;;
    v21-16-channels.logicdata) summary=(edges) expected='0:14 0:208 0:386' ;;
    v21-ppm.logicdata) summary=(edges) expected=1:816 ;;
    v22-infrared.logicdata) summary=(edges) expected=1:68 ;;
    scanastudio_spi.csv) summary=(tail -n 1) expected=$'25079500\t1\t1\t1\t1' ;;
    *) summary=(awk 'END { print NR - 2, "changes" }') expected= ;;
    esac
    if found=$("$list_levels" "$file" | "${summary[@]}") && [[ $found == "${expected:-$found}" ]]; then
        echo "ok    $file: $found"
    else
        echo "FAIL  $file: $found${expected:+, expected $expected}"
        failed=$((failed + 1))
    fi
done
echo "$((${#files[@]} - failed)) passed, $failed failed"
((failed == 0))
