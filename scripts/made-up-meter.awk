# Prints a logic analyser's CSV of a made-up voltmeter, for docs/analyser/learn.md. The meter has
# four digits and an icon that blinks. Its reading sweeps up from 0.0, and it writes a frame for
# each digit.
function level(cs, wr, data) {
    printf "%.6f,%d,%d,%d\n", time += 0.000005, cs, wr, data
}

function send(bits,    i) {
    level(0, 1, 1)
    for (i = 1; i <= length(bits); i++) {
        level(0, 0, substr(bits, i, 1))
        level(0, 1, substr(bits, i, 1))
    }
    level(1, 1, 1)
}

# A digit's eight pixels are its strokes, in this order, and then one more.
function pixels(strokes, extra,    bits, i) {
    for (i = 1; i <= 7; i++)
        bits = bits (index(strokes, substr("afedbgc", i, 1)) > 0)
    return bits extra
}

BEGIN {
    split("abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg", numerals)
    split("000000 000010 000100 000110", addresses)
    print "Time [s],CS,WR,DATA"
    level(1, 1, 1)
    for (reading = 0; reading < 200; reading++) {
        time = (reading + 1) / 4
        text = sprintf("%4.2d", reading * 7)
        for (place = 1; place <= 4; place++) {
            shown = substr(text, place, 1)
            extra = place == 3 || (place == 1 && reading % 3 == 0)
            send("101" addresses[place] pixels(shown == " " ? "" : numerals[shown + 1], extra))
        }
    }
}
