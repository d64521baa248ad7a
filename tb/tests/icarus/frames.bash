# shellcheck shell=bash
# The tests of ht162x_chip's checks of frames, for either simulator. Load chip.bash first.
# shellcheck disable=SC2154  # bats sets $output

HERE=$ROOT/tb/tests/icarus
FRAME_IDS='bad-id|partial-command|partial-nibble|unknown-command|test-mode|address-range|wr-in-read'

# play FRAME... takes frames as edges.awk does.
play() {
    printf '%s\n' "$@" | awk -f "$HERE/edges.awk" >edges
    simulate +edges=edges
}

# agrees_with_decode CHIP plays the file "edges" to both. Each id must have the same severity and
# count, where warnings hide notes.
agrees_with_decode() {
    awk 'BEGIN { print "Time (us),CS,WR,RD,DATA" }
         { gsub(/./, ",&"); print 10 * NR substr($0, 1, 8) }' edges >edges.csv
    ht162x decode edges.csv --chip "$1" --json |
        jq -r --arg ids "^($FRAME_IDS)\$" \
            '.diagnostics[] | select(.id | test($ids)) | "\(.id) \(.severity) \(.count)"' | sort >decoded
    simulate +edges=edges
    awk -F ': ' -v ids="^($FRAME_IDS)\$" '
        / ns: note: / { notes[$3]++ }
        / ns: / && $2 ~ ids { warnings[$2]++ }
        END {
            for (id in warnings) print id, "warning", warnings[id]
            for (id in notes) if (!(id in warnings)) print id, "note", notes[id]
        }' <<<"$output" | sort >simulated
    diff decoded simulated
    says "$(awk '$2 == "warning" { sum += $3 } END { print sum + 0 }' decoded) frame faults"
}

# The pins of a script, one change at a time and in the order of rule P5, with the waits left out.
edges_of_script() {
    ht162x run "$1" --chip "$2" --clock 1048576Hz --vectors vectors >/dev/null || (($? == 1))
    awk 'function edge() { print cs wr rd data (1 - data) }
         BEGIN { cs = wr = rd = data = 1; edge() }
         $2 != last {
             last = $2
             pins = index("0123456789abcdef", tolower(substr($2, length($2)))) - 1
             if (cs != pins % 2) { cs = 1 - cs; edge() }
             if (rd != int(pins / 4) % 2) { rd = 1 - rd; edge() }
             if (data != int(pins / 8)) { data = 1 - data; edge() }
             if (wr != int(pins / 2) % 2) { wr = 1 - wr; edge() }
         }' vectors >edges
}

scenarios_agree_with_decode() {
    local script
    for script in "$SCENARIOS"/*.ht; do
        [[ $(sed -n 's/^chip //p' "$script") =~ ^($1|)$ ]] || continue
        edges_of_script "$script" "$1"
        agrees_with_decode "$1"
        cat decoded >>all_decoded
    done
    grep -q '^bad-id warning' all_decoded
}

# made_frames_agree_with_decode CHIP NIBBLES ADDRESS_BITS
made_frames_agree_with_decode() {
    local whole_bytes codes
    for whole_bytes in 0 1; do
        awk -v nibbles="$2" -v address_bits="$3" -v whole_bytes=$whole_bytes \
            -f "$HERE/random_frames.awk" | awk -f "$HERE/edges.awk" >edges
        agrees_with_decode "$1"
        grep -q ^partial-nibble decoded
    done
    # The codes that some chip has, which give only notes, and then the others.
    for codes in "$(echo 0000{0{0,1}{0,1}{0,1},100{0,1},11{0,1}{0,1}} 0001{01,10,11}{00,11} \
        0010{0,1}00{0,1} 0{10,11}{0,1}0000 10{0,1}{0,1}{0,1}000 11100011)" \
        "$(echo 0000101{0,1} 000100{00,11} 0011{0,1}000 110{0,1}0000 1110{00,01,10}{0,1}{0,1} 11111111)"; do
        echo "100 ${codes// /0 }0" | awk -f "$HERE/edges.awk" >edges
        agrees_with_decode "$1"
    done
    grep -q '^test-mode warning 1$' decoded
}

SYS_EN='100 00000001 0' LCD_ON='100 00000011 0' BIAS='100 00101001 0'

blank_glass_is_explained() {
    play
    says 'the glass is blank'
    play '111 00000001 0' '111 00000011 0' '100 000000 0001 0010 0011 0100'
    says 'bad-id: the chip ignores a frame with the ID 111'
    says '3 frame faults, 2 bad IDs, -1 of no such id'
    says $'the glass is blank\n  bad-id: the frames had 2'
    says 'no nibble was written'
    says '0 violations, 0 contentions'
    play "$SYS_EN" "$BIAS" '101 000000 1000'
    says $'the glass is blank\n  not-displayed: the LCD is off; send LCD ON\n0 v'
    play "$LCD_ON" "$BIAS" '101 000000 1000'
    says $'the glass is blank\n  not-displayed: the system clock is off; send SYS EN\n0 v'
    play "$SYS_EN" "$LCD_ON" "$BIAS" '101 000000 0000'
    says $'the glass is blank\n  every bit of the RAM is 0\n0 v'
    play "$SYS_EN" "$LCD_ON" '101 000000 0011'
    says $'commons that BIAS has not put in use\n  bias-not-set'
    play "$SYS_EN" "$LCD_ON" "$BIAS" '101 111111 1111 0011'
    says '0 frame faults'
    says $'the glass is not blank: 2 pixels are lit\n0 v'

    play '101 000100 1000 0100 0000000'
    says 'a frame of 24 bits ended with 3 of the 4 bits of a nibble, which are dropped; if the 4'
    says 'they wrote address 6'

    sed -i '2,$s/^1/0/' edges
    simulate +edges=edges
    says 'CS has not risen in 24 bits'
    sed -i 's/^0/1/' edges
    simulate +edges=edges
    says 'no-frames: WR never rose while CS was low'
}

# both_find_contention 0|1 CHIP_BIT EDGE...: the edges follow three bits of a read-modify-write.
both_find_contention() {
    printf '%s\n' "101 000000 $2$2$2$2" '101 000000 rrr' | awk -f "$HERE/edges.awk" | sed '$d' >edges
    printf '%s\n' "${@:3}" 11110 >>edges
    simulate +edges=edges
    says "0 violations, $1 contentions"
    [[ $(./play_edges <edges | grep -c data-contention) == "$1" ]]
}

contention_agrees_with_the_c_model() {
    local chip host
    "${CC:-cc}" -I"$ROOT/cmodel/include" "$HERE/play_edges.c" "$BUILD/libht162x.a" -o play_edges
    for chip in 0 1; do
        for host in 0 1; do
            # The host takes DATA before WR falls, as it falls, and after; and during a pulse of RD.
            both_find_contention $((chip != host)) $chip 01010 01110 "011${host}1" "001${host}1"
            both_find_contention 0 $chip 01010 01110 "001${host}1"
            both_find_contention 0 $chip 01010 01110 00110 "001${host}1"
            both_find_contention $((chip != host)) $chip 01010 "010${host}1" 01010 01110
        done
    done
}
