"""Inputs for the page's tests and its benchmark, with the readings that they are known to show."""

import binascii

# The nibbles of each numeral on a pdc6x1, whose rightmost digit is at address 0.
NUMERALS = ["EB", "60", "C7", "E5", "6C", "AD", "AF", "E0", "EF", "ED"]


def ram_showing(number):
    return "".join(NUMERALS[int(digit)] for digit in reversed(str(number))).ljust(32, "0")


def report(ram, flags=7, chip="ht1621", settings="705B"):
    body = f"1,{chip},{settings},{flags},{ram}"
    return f"${body}*{binascii.crc_hqx(body.encode(), 0xFFFF):04X}\r\n"


def write_bits(ram):
    return "101000000" + "".join(f"{int(digit, 16):04b}"[::-1] for digit in ram)


def hex_line(ram):
    bits = write_bits(ram)
    size = -(-len(bits) // 8)
    return int(bits.ljust(8 * size, "0"), 2).to_bytes(size, "big").hex(" ") + "\n"


def write_counter(path, frames, names="CS,WR,DATA", invert=False):
    """A CSV in which frame N, from 1 on, starts at N ms and shows N on a pdc6x1."""
    rows = {
        levels: ",".join(str(int(level) ^ invert) for level in levels)
        for levels in ("111", "011", "000", "001", "010")
    }
    with path.open("w") as file:
        file.write(f"Time [us],{names}\n0,{rows['111']}\n")
        for number in range(1, frames + 1):
            bits = write_bits(ram_showing(number)[:12])
            steps = ["011", *(f"0{wr}{bit}" for bit in bits for wr in "01"), "111"]
            file.write(
                "".join(
                    f"{1000 * number + 5 * step},{rows[levels]}\n"
                    for step, levels in enumerate(steps)
                )
            )
    return path
