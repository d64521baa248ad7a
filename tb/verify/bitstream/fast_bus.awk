# Prints a bus for replay_bench.v, which writes each hex digit of `ram` to its address in a frame of
# its own. WR is high for `high` ns and low for `low`. DATA and CS change as WR falls.
# Usage: awk -v ram=HEX -v high=NS -v low=NS -f fast_bus.awk

function hold(ns, data, wr_n, cs_n) {
    printf "%.12f,%d,%d,%d\n", now / 1e9, data, wr_n, cs_n
    now += ns
}

function send(bit) {
    hold(low, bit, 0, 0)
    hold(high, bit, 1, 0)
}

BEGIN {
    print "Time[s],DATA,WR,CS"
    hold(1e6, 1, 1, 1)
    for (address = 0; address < length(ram); address++) {
        nibble = index("123456789ABCDEF", substr(ram, address + 1, 1))
        for (weight = 256; weight >= 1; weight /= 2) send(int((5 * 64 + address) / weight) % 2)
        for (weight = 1; weight <= 8; weight *= 2) send(int(nibble / weight) % 2)
        hold(low, 1, 0, 1)
    }
}
