"""Reads panel files as the tool does, for users who have neither the tool nor a compiler.

docs/analyser/panels.md describes the format.
"""

from __future__ import annotations

import re
from contextlib import suppress
from pathlib import Path

from .panel import ALWAYS, CHIPS, MARKS, STROKES, Character, Panel, Pixel, find_chip

OTHER_NAMES = {"a1": "a", "d1": "d", "g1": "g", "dp": "point"}
NUMERALS = ["abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg"]
SECTIONS = "[panel], [character N], [bar NAME] or [icons]"
MAX_CHARACTERS, MAX_STEPS, MAX_NAME_BYTES = 100, 256, 63

INVISIBLE = re.compile("[\u00ad\u180e\u200b-\u200f\u2060\ufeff]")
HEADING = re.compile(r"\[\s*(.*?)\s*\]")
# A no-break space can bind "#2" to the word before it.
COMMENT = r"(?:(?:[ \t][#;]|\s[#;](?!\S)).*)?"
KEY_AND_VALUE = re.compile(
    r"""(?P<key>(?:(?!\s[#;])[^=:])*?)\s*[=:]"""
    rf"""(?:\s*(?P<quote>["'])(?P<quoted>.*?)(?P=quote)\s*(?:[#;].*)?|(?P<plain>.*?){COMMENT})"""
)
PIXEL = re.compile(r"(?:com *(\d+)[ ,/]*)?seg *(\d+)[ ,/]*(?:com *(\d+)[ ,/]*)?(shared)?")


def lines_of(data: bytes) -> list[str]:
    """Any form of Unicode, with or without its mark, or else Windows-1252."""
    if b"\0" in data:
        for encoding in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
            with suppress(UnicodeError):
                text = data.decode(encoding).lstrip("\ufeff")
                if text[:1].isascii():
                    data = text.encode()
                    break
    return [decode(line) for line in data.removeprefix(b"\xef\xbb\xbf").splitlines()]


def decode(line: bytes) -> str:
    try:
        return line.decode()
    except UnicodeError:
        return line.decode("cp1252", "replace")


def parse_yes_no(value: str) -> bool:
    if value.lower() not in ("yes", "true", "no", "false"):
        raise ValueError(f'expected yes or no, not "{value}"')
    return value.lower() in ("yes", "true")


def new_name(name: str, kind: str, taken: list[str]) -> str:
    if not 0 < len(name.encode()) <= MAX_NAME_BYTES:
        raise ValueError(f"expected a name of 1 to {MAX_NAME_BYTES} bytes")
    name = re.sub("[\0-\x1f]", "?", name)
    if name in taken:
        raise ValueError(f'there is already {kind} "{name}"')
    return name


class Reader:
    def __init__(self) -> None:
        self.panel = Panel()
        self.line_number = 0
        self.heading = ""
        self.steps: list[Pixel] | None = None  # of the bar under this heading
        # For each pixel, the line of its first use, and the character if that was a stroke.
        self.uses: dict[Pixel, tuple[int, Character | None]] = {}

    def take_line(self, line: str) -> None:
        self.line_number += 1
        line = INVISIBLE.sub(" ", line).strip()
        if not line or line[0] in "#;":
            return
        if heading := HEADING.match(line):
            self.heading, self.steps = re.sub(r"[^\S\t]", " ", heading[1]), None
        elif pair := KEY_AND_VALUE.fullmatch(line):
            value = pair["quoted"] if pair["quote"] else pair["plain"].strip()
            self.take_key(pair["key"], re.sub(r"\s", " ", value))
        else:
            raise ValueError("expected [section] or key = value")

    def take_key(self, key: str, value: str) -> None:
        section = self.heading.lower()
        if section == "panel":
            self.take_panel_key(key.lower(), value)
        elif section == "icons":
            self.panel.icons[new_name(key, "an icon", [*self.panel.icons])] = self.claim(value)
        elif re.match(r"bar\b", section):
            self.take_step(key, value)
        elif numbered := re.fullmatch(r"character\s*(\d+)", section):
            self.take_character_key(self.character(int(numbered[1])), key.lower(), value)
        else:
            found = f", not [{self.heading}]" if section else ""
            raise ValueError(f"expected {SECTIONS} above this key{found}")

    def take_panel_key(self, key: str, value: str) -> None:
        if key == "chip":
            self.panel.chip = find_chip(value)
        elif key == "prefer_digits":
            self.panel.prefer_digits = parse_yes_no(value)
        elif key != "name":
            raise ValueError(f'unknown key "{key}": expected name, chip or prefer_digits')

    def new_field(self, name: str) -> str:
        return new_name(name, "a field or bar", [*self.panel.fields(), *self.panel.bars])

    def take_step(self, key: str, value: str) -> None:
        if self.steps is None:
            self.steps = self.panel.bars[self.new_field(self.heading[3:].strip())] = []
        expected = len(self.steps) + 1
        if key.lstrip("0") != str(expected) or expected > MAX_STEPS:
            raise ValueError(f'number a bar\'s steps from 1 to {MAX_STEPS} in order, not "{key}"')
        self.steps.append(self.claim(value))

    def character(self, number: int) -> Character:
        characters = self.panel.characters
        if number > MAX_CHARACTERS:
            raise ValueError(f"a panel has at most {MAX_CHARACTERS} characters")
        if number == len(characters) + 1:
            characters.append(Character())
        if not number or number != len(characters):
            raise ValueError(f"expected [character {len(characters) + 1}], not [{self.heading}]")
        return characters[-1]

    def take_character_key(self, character: Character, key: str, value: str) -> None:
        key = OTHER_NAMES.get(key, key)
        if key in character.parts or (key == "field" and character.field):
            raise ValueError(f"this character already has its {key}")
        if key == "starts_row":
            character.starts_row = parse_yes_no(value)
        elif key == "field":
            character.field = self.new_field(value)
        elif re.fullmatch("[0-9]", key):
            for stroke in NUMERALS[int(key)]:
                self.take_character_key(character, stroke, value)
        elif key not in MARKS + STROKES:
            raise ValueError(
                f'unknown key "{key}": expected a stroke (a to m, a1, a2, d1, d2, g1, g2), '
                "a numeral, point, colon, upper_dot, field or starts_row"
            )
        elif value.lower() == "always":
            character.parts[key] = ALWAYS
        else:
            character.parts[key] = self.claim(value, character if key in STROKES else None)

    def claim(self, value: str, stroke_of: Character | None = None) -> Pixel:
        match = PIXEL.fullmatch(value.lower())
        if not match or bool(match[1]) == bool(match[3]):
            raise ValueError(f'expected a pixel such as SEG4 COM1, not "{value}"')
        pixel = Pixel(int(match[2]), int(match[1] or match[3]))
        if not any(chip.has(pixel) for chip in CHIPS.values()):
            raise ValueError(f"no chip of the family has {value}")
        if pixel not in self.uses:
            self.uses[pixel] = (self.line_number, stroke_of)
        elif not match[4] and (not stroke_of or stroke_of is not self.uses[pixel][1]):
            raise ValueError(
                f"{value} is already used on line {self.uses[pixel][0]}: "
                'if it lights both, write "shared" after it'
            )
        return pixel


def read_panel(path: Path, chip: str | None = None) -> Panel:
    """Raises ValueError with the place and the cause of a fault."""
    reader = Reader()
    panel = reader.panel
    for line in lines_of(path.read_bytes()):
        try:
            reader.take_line(line)
        except ValueError as error:
            raise ValueError(f"{path}:{reader.line_number}: {error}") from None
    if not (panel.characters or panel.bars or panel.icons):
        raise ValueError(f"{path}: expected a [character 1], [bar NAME] or [icons] section")

    if chip and panel.chip and CHIPS[chip].coms < CHIPS[panel.chip].coms:
        raise ValueError(f"{path}: this panel is made for the {panel.chip}, not the {chip}")
    fitting = (name for name in ["ht1621", *CHIPS] if all(map(CHIPS[name].has, reader.uses)))
    panel.chip = chip or panel.chip or next(fitting, "ht1626")
    for pixel, (number, _) in reader.uses.items():
        if not CHIPS[panel.chip].has(pixel):
            raise ValueError(
                f"{path}:{number}: the {panel.chip} has no SEG{pixel.seg} COM{pixel.com}"
            )
    return panel
