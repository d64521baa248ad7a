"""A panel, and its tables as htlcd.h describes them."""

from __future__ import annotations

import dataclasses
import re
from collections.abc import Iterable
from typing import NamedTuple


class Pixel(NamedTuple):
    seg: int
    com: int


class Chip(NamedTuple):
    segs: int
    coms: int

    def has(self, pixel: Pixel) -> bool:
        return pixel.seg < self.segs and pixel.com < self.coms


CHIPS = {
    "ht1620": Chip(32, 4),
    "ht1621": Chip(32, 4),
    "ht1621b": Chip(32, 4),
    "ht1622": Chip(32, 8),
    "ht16220": Chip(32, 8),
    "ht1623": Chip(48, 8),
    "ht1625": Chip(64, 8),
    "ht1626": Chip(48, 16),
}
ALWAYS = Pixel(-1, -1)
MARKS = ["point", "colon", "upper_dot"]
SEVEN_STROKES = [*"abcdefg"]
STROKES = [*SEVEN_STROKES, "g2", *"hijklm", "a2", "d2"]


def find_chip(name: str) -> str:
    """A clone, such as the TM1621B, is taken for the chip with the same number."""
    for each in (name.lower(), "ht" + "".join(re.findall(r"162\d+", name))):
        if each in CHIPS:
            return each
    raise ValueError(f'expected one of the chips {", ".join(CHIPS)}, not "{name}"')


@dataclasses.dataclass
class Character:
    parts: dict[str, Pixel] = dataclasses.field(default_factory=dict)
    field: str = ""
    starts_row: bool = False


@dataclasses.dataclass
class Panel:
    chip: str = ""
    prefer_digits: bool = False
    characters: list[Character] = dataclasses.field(default_factory=list)
    bars: dict[str, list[Pixel]] = dataclasses.field(default_factory=dict)
    icons: dict[str, Pixel] = dataclasses.field(default_factory=dict)

    def fields(self) -> dict[str, list[Character]]:
        fields: dict[str, list[Character]] = {}
        run: list[Character] = []
        for character in self.characters:
            if character.field or character.starts_row:
                run = []
            if character.field:
                fields[character.field] = run
            run.append(character)
        return fields


def most_decimals(field: list[Character]) -> int:
    """The number of digits after the leftmost point. A sign or a lone mark is no digit."""
    first = next((i for i, each in enumerate(field) if "point" in each.parts), len(field))
    return sum("c" in each.parts for each in field[first + 1 :])


def c_names(names: Iterable[str]) -> str:
    def escape(byte: int) -> str:
        return chr(byte) if 32 <= byte < 127 and chr(byte) not in '"\\?' else f"\\{byte:03o}"

    return "".join(f'"{"".join(map(escape, name.encode()))}\\0" ' for name in names) + '""'


def c_tables(panel: Panel, name: str) -> str:
    """Defines the htlcd_panel of that name, as `ht162x panel --header` does."""
    has_starburst = any({*each.parts} - {*MARKS, *SEVEN_STROKES} for each in panel.characters)
    columns = MARKS + (STROKES if has_starburst else SEVEN_STROKES)

    def row(first: object, pixels: Iterable[Pixel | None]) -> str:
        special = {None: "HTLCD_NONE", ALWAYS: "HTLCD_PRINTED"}
        coms = CHIPS[panel.chip].coms
        cells = (p.seg * coms + p.com if p and p != ALWAYS else special[p] for p in pixels)
        return f"  {first}, {''.join(f'{cell}, ' for cell in cells)}\n"

    characters = "".join(
        row(
            "HTLCD_STARTS_FIELD" if each.field else "HTLCD_STARTS_ROW" if each.starts_row else 0,
            map(each.parts.get, columns),
        )
        for each in panel.characters
    )
    bars = "".join(row(len(steps), steps) for steps in panel.bars.values())
    icons = "".join(row(1, [pixel]) for pixel in panel.icons.values())
    return f"""\
static const uint16_t {name}_characters[] HTLCD_FLASH = {{\n{characters or 0}}};
static const char {name}_field_names[] HTLCD_FLASH = {c_names(panel.fields())};
static const uint16_t {name}_bars[] HTLCD_FLASH = {{\n{bars}  0}};
static const char {name}_bar_names[] HTLCD_FLASH = {c_names(panel.bars)};
static const uint16_t {name}_icons[] HTLCD_FLASH = {{\n{icons}  0}};
static const char {name}_icon_names[] HTLCD_FLASH = {c_names(panel.icons)};
static const htlcd_panel {name} = {{
  HTLCD_{panel.chip.upper()}, {"&htlcd_starburst" if has_starburst else "NULL"},
  {str(panel.prefer_digits).lower()}, {len(panel.characters)},
  {name}_characters, {name}_field_names,
  {name}_bars, {name}_bar_names,
  {name}_icons, {name}_icon_names,
}};"""
