# A host that writes each line, a RAM image, to an HT1621. It prints the bus as CSV.
# A line of 0 and 1 after "bits" is sent as it is. These variables may be set with -v:
#   khz       the rate of WR
#   nibbles   in each frame
#   every_us  from one image to the next
#   lead_us   from the fall of CS to that of WR; if it is negative, WR rests low
#   gap_us    for which CS is high between frames
#   longer_us is added to that after each image
#   cs_rests  at this level between images
BEGIN {
    half = 500 / (khz ? khz : 100)
    nibbles = nibbles ? nibbles : 32
    every_us = every_us ? every_us : 50000
    lead_us = lead_us == "" ? 0.1 : lead_us
    gap_us = gap_us == "" ? 2 : gap_us
    cs_rests = cs_rests == "" ? 1 : cs_rests
    rest = lead_us >= 0
    print "Time[s],CS,WR,DATA"
    pins(1, rest, 1, 100)
}

function pins(cs, wr, data, us) {
    printf "%.9f,%d,%d,%d\n", now / 1e6, cs, wr, data
    now += us
}

function send(bits, i, bit) {
    pins(1, rest, 1, gap_us)
    pins(0, rest, 1, rest ? lead_us : 0.01)
    for (i = 1; i <= length(bits); i++) {
        bit = substr(bits, i, 1)
        pins(0, 0, bit, rest || i > 1 ? half : -lead_us)
        pins(0, 1, bit, half)
    }
    pins(0, rest, bit, 0.1)
}

function binary(value, count, lowest_first, text) {
    for (text = ""; count--; value = int(value / 2))
        text = lowest_first ? text value % 2 : value % 2 text
    return text
}

{
    start = now
    if ($1 == "bits")
        send($2)
    for (first = 0; $1 != "bits" && first < length($1); first += nibbles) {
        frame = "101" binary(first, 6)
        for (at = first; at < first + nibbles && at < length($1); at++)
            frame = frame binary(index("0123456789ABCDEF", substr($1, at + 1, 1)) - 1, 4, 1)
        send(frame)
    }
    pins(cs_rests, rest, 1, 0.1)
    gap_us += longer_us
    now = now > start + every_us ? now : start + every_us
}
