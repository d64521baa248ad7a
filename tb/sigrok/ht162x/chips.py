"""The family and its command codes, as the tables of docs/reference/behaviour.md give them."""


class Chip:
    def __init__(self, address_bits, nibbles, commands):
        # type: (int, int, dict[str, str]) -> None
        self.address_bits = address_bits
        self.nibbles = nibbles
        self.commands = commands  # the pattern of each name's code, where X is either bit

    def command_name(self, code):
        # type: (int) -> str | None
        for name, pattern in self.commands.items():
            if all(wanted in ("X", bit) for wanted, bit in zip(pattern, format(code, "08b"))):
                return name
        return None


def rates(prefix):
    # type: (str) -> dict[str, str]
    return {"F" + str(1 << rate): prefix + format(rate, "03b") for rate in range(8)}


def merged(*tables):
    # type: (*dict[str, str]) -> dict[str, str]
    return {name: pattern for table in tables for name, pattern in table.items()}


COMMON = {
    "SYS DIS": "00000000",
    "SYS EN": "00000001",
    "LCD OFF": "00000010",
    "LCD ON": "00000011",
    "TIMER DIS": "00000100",
    "WDT DIS": "00000101",
    "TIMER EN": "00000110",
    "WDT EN": "00000111",
    "TONE OFF": "00001000",
    "CLR TIMER": "00001101",
    "CLR WDT": "00001111",
    "TONE 4K": "010XXXXX",
    "TONE 2K": "0110XXXX",
    "IRQ DIS": "100X0XXX",
    "IRQ EN": "100X1XXX",
    "TEST": "11100000",
    "NORMAL": "11100011",
}
COMMON.update(rates("101X0"))
BIAS = {
    "BIAS 1/2 2 COM": "001000X0",
    "BIAS 1/3 2 COM": "001000X1",
    "BIAS 1/2 3 COM": "001001X0",
    "BIAS 1/3 3 COM": "001001X1",
    "BIAS 1/2 4 COM": "00101XX0",
    "BIAS 1/3 4 COM": "00101XX1",
}
HT1621_ONLY = {
    "TONE ON": "00001001",
    "CLR TIMER": "0000110X",
    "CLR WDT": "0000111X",
    "XTAL 32K": "000101XX",
    "RC 256K": "000110XX",
    "EXT 256K": "000111XX",
    "TONE 2K": "011XXXXX",
}
HT1621 = merged(COMMON, BIAS, HT1621_ONLY, rates("101XX"))
HT1622 = merged(COMMON, {"RC 32K": "000110XX", "EXT 32K": "000111XX"})

CHIPS = {
    "ht1620": Chip(6, 32, merged(COMMON, BIAS)),
    "ht1621": Chip(6, 32, HT1621),
    "ht1621b": Chip(6, 32, HT1621),
    "ht1622": Chip(6, 64, HT1622),
    "ht16220": Chip(6, 64, COMMON),
    "ht1623": Chip(7, 96, HT1622),
    "ht1625": Chip(7, 128, HT1622),
    "ht1626": Chip(8, 192, HT1622),
}
