# Prints frames for edges.awk, most of them faulty, with addresses near the ends of the RAM and of
# the address range. With whole_bytes set, they are all valid but for their padding.
# Variables: nibbles, address_bits and whole_bytes.

# Not rand(), which differs from one awk to the next.
function below(limit) {
    state = (state * 75 + 74) % 65537
    return int(state / 7) % limit
}

function binary(value, count,    text) {
    for (text = ""; count-- > 0; value = int(value / 2)) text = value % 2 text
    return text
}

function some(count, choices,    text) {
    for (text = ""; count-- > 0;) text = text substr(choices, 1 + below(length(choices)), 1)
    return text
}

function any_frame(    kind, address) {
    kind = below(8)
    address = binary((below(2) ? nibbles : 2 ^ address_bits) - 3 + below(5), address_bits)
    if (kind == 0) return some(below(14), "01r")
    if (kind <= 2) return "100" some(below(2) ? 9 * below(3) : below(30), "01")
    if (kind <= 5) return "101" address some(below(24), kind == 5 ? "01rrr" : "01")
    return "110" address some(below(14), kind == 6 ? "r" : "01r")
}

function padded_frame(    frame) {
    frame = below(3) ? "101" binary(nibbles - 2 - below(2), address_bits) some(8, "01") : "100000000010"
    while (length(frame) % 8) frame = frame "0"
    return frame
}

BEGIN {
    state = nibbles
    for (n = 0; n < (whole_bytes ? 12 : 120); n++) print whole_bytes ? padded_frame() : any_frame()
}
