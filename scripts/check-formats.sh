#!/usr/bin/env bash
# Reads each .sal and .dsl in a folder to its end, and compares the public ones that
# docs/contributing/verification.md names with what is known of them.
# Usage: check-formats.sh LIST_LEVELS FOLDER
set -euo pipefail
shopt -s nullglob

list_levels=$1
files=("$2"/*.sal "$2"/*.dsl)
if ((${#files[@]} == 0)); then
    echo "$2: no .sal or .dsl files" >&2
    exit 2
fi

# The first level and the number of edges of channels 0 to 4, and the time of channel 1's last edge.
edges() {
    awk -F'\t' 'NR == 2 { for (i = 2; i <= 6; i++) first[i] = $i }
        NR > 2 { for (i = 2; i <= 6; i++) count[i] += $i != last[i]; if ($3 != last[3]) time = $1 }
        { split($0, last) }
        END { for (i = 2; i <= 6; i++) printf "%d:%d ", first[i], count[i]; print time }'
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
    v2_lcd.sal) summary=(edges) expected='0:211 0:1 0:68 0:45451 0:7135 3017430500' ;;
    v3_protocols.dsl) summary=(spi_bytes) expected=0123456789ABCDEF ;;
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
