# Prints a logic analyser's CSV of a made-up device, for the manual and for the page's examples.
#
# The voltmeter has four digits and an icon that blinks. Its reading sweeps up from 0.0, and it
# writes a frame for each digit. With -v device=scale it is a scale on a pdc6x1 module instead,
# whose WR line picks up a spike now and then.
function level(cs, wr, data, wait) {
    printf time_format ",%d,%d,%d\n", time += (wait ? wait : 0.000005), cs, wr, data
}

function send(bits, spike_at,    i, bit) {
    level(0, 1, 1)
    for (i = 1; i <= length(bits); i++) {
        bit = substr(bits, i, 1)
        level(0, 0, bit)
        level(0, 1, bit)
        if (i == spike_at) {
            level(0, 0, bit, 0.000002)
            level(0, 1, bit, 0.0000001)
        }
    }
    level(1, 1, 1)
}

# A digit's eight pixels are its strokes in this order, where a point is one more pixel.
function pixels(shown, order, extra,    strokes, bits, i) {
    strokes = (shown == " " ? "" : numerals[shown + 1]) (extra ? "." : "")
    for (i = 1; i <= 8; i++)
        bits = bits (index(strokes, substr(order, i, 1)) > 0)
    return bits
}

function show_volts(reading,    text, place, extra) {
    text = sprintf("%4.2d", reading * 7)
    for (place = 1; place <= 4; place++) {
        extra = place == 3 || (place == 1 && reading % 3 == 0)
        send("101" addresses[place] pixels(substr(text, place, 1), "afedbgc.", extra))
    }
}

# Something is put down, more is poured in, and it is all taken off.
function show_weight(reading,    grams, text, place, bits) {
    grams = reading < 20 || reading >= 180 ? 0 : 312.4 * (1 - exp((20 - reading) / 3) * cos(reading - 20))
    if (reading >= 70 && reading < 180)
        grams += 9.7 * (reading < 130 ? reading - 70 : 60)
    text = sprintf("%6.2d", grams * 10)
    for (place = 6; place >= 1; place--)
        bits = bits pixels(substr(text, place, 1), ".cbadegf", place == 6)
    send("101000000" bits, reading % 23 == 11 ? 20 : 0)
}

BEGIN {
    split("abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg", numerals)
    split("000000 000010 000100 000110", addresses)
    time_format = device == "scale" ? "%.7f" : "%.6f"
    print "Time [s],CS,WR,DATA"
    level(1, 1, 1)
    for (reading = 0; reading < 200; reading++) {
        time = (reading + 1) / 4
        if (device == "scale")
            show_weight(reading)
        else
            show_volts(reading)
    }
}
