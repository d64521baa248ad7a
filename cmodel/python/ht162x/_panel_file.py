"""The panel file format, which docs/analyser/panels.md describes.

The tool's reader needs inih and iconv, and this package may need only a C compiler. So the format
is read a second time here, and tb/tests/python/test_panel_files.py holds the two readers together.
configparser would not do, because it treats quotes, comments and indents differently.
"""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

from ._convert import from_c, name_to_c
from ._native import lib
from ._panel_text import decode_lines, split_line

_MAX_FILE_BYTES = 16 << 20
_MAX_NAME_BYTES = 63
_STROKES = [*"abcdefg", "g2", *"hijklm", "a2", "d2"]
_ALIASES = {"a1": "a", "d1": "d", "g1": "g", "dp": "point"}
_SHAPES = "abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg"
_NUMERALS = dict(zip("0123456789", _SHAPES.split()))
_PIN = r"(seg|com) *([0-9]+)[ ,/]*"
_UNPRINTABLE = r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"


def _name(text: str) -> str:
    name = re.sub(_UNPRINTABLE, lambda bad: "?" * len(bad[0].encode("utf-8", "replace")), text)
    if not 1 <= len(name.encode()) <= _MAX_NAME_BYTES:
        raise ValueError(f"expected a name of 1 to {_MAX_NAME_BYTES} bytes")
    return name


def _yes_or_no(text: str) -> bool:
    word = text.lower().rstrip()
    if word not in ("yes", "true", "no", "false"):
        raise ValueError(f"expected yes or no, not {text!r}")
    return word in ("yes", "true")


class _Reader:
    def __init__(self, model: Any) -> None:
        self.model = model
        self.panel: dict[str, Any] = {"name": "", "characters": [], "icons": [], "bars": []}
        self.heading: str | None = None
        self.steps: list[int] | None = None
        self.field_names: set[str] = set()
        # For each pixel in use, the number of the character that it is a stroke of, or 0.
        self.owners: dict[int, int] = {}

    def read_line(self, line: str) -> None:
        key, value = split_line(line)
        if value is not None:
            self.set_key(key, value)
        elif heading := re.match(r"\[(.*?)\]", key):
            self.heading, self.steps = heading[1].strip(), None
        elif key:
            raise ValueError("expected [section] or key = value")

    def set_key(self, key: str, value: str) -> None:
        heading = self.heading or ""
        if heading.lower() == "panel":
            self.set_panel_key(key.lower(), value)
        elif heading.lower() == "icons":
            self.add_icon(_name(key), value)
        elif bar := re.fullmatch("bar +(.*)", heading, re.IGNORECASE):
            self.add_step(bar[1], key, value)
        elif character := re.fullmatch("character *([0-9]+)[ ,/]*", heading, re.IGNORECASE):
            self.set_character_key(int(character[1]), key.lower(), value)
        else:
            raise ValueError("expected [panel], [character N], [bar NAME] or [icons] above this")

    def set_panel_key(self, key: str, value: str) -> None:
        if key == "name":
            self.panel[key] = _name(value)
        elif key == "prefer_digits":
            self.panel[key] = _yes_or_no(value)
        elif key == "chip":
            named = lib.ht162x_chip_find(name_to_c(key, value))
            if not named:
                raise ValueError(f"expected a chip such as ht1622, not {value!r}")
            if named.coms > self.model.coms:
                raise ValueError(f"this panel is for the {value}, not {from_c(self.model.name)}")
            self.panel[key] = named.name
        else:
            raise ValueError(f"unknown key {key!r}: expected name, chip or prefer_digits")

    def add_icon(self, name: str, value: str) -> None:
        if any(icon["name"] == name for icon in self.panel["icons"]):
            raise ValueError(f"there is already an icon {name!r}")
        self.panel["icons"].append({"name": name, "pixel": self.claim_pixel(value)})

    def add_step(self, bar: str, key: str, value: str) -> None:
        if self.steps is None:
            self.steps = []
            self.panel["bars"].append({"name": self.claim_field(bar), "steps": self.steps})
        due = len(self.steps) + 1
        if not re.fullmatch(f"0*{due}|0x0*{due:x}|0b0*{due:b}", key.lower()):
            raise ValueError(f"expected the key {due}, not {key!r}: number the steps in order")
        if due > lib.HT162X_MAX_STEPS:
            raise ValueError(f"a bar has at most {lib.HT162X_MAX_STEPS} steps")
        self.steps.append(self.claim_pixel(value))

    def set_character_key(self, number: int, key: str, value: str) -> None:
        characters = self.panel["characters"]
        if number == len(characters) + 1:
            characters.append({"strokes": [0] * len(_STROKES)})
        if not 1 <= number == len(characters) <= lib.HT162X_MAX_CHARACTERS:
            raise ValueError(
                f"[{self.heading}] is out of order: count from 1 to at most "
                f"{lib.HT162X_MAX_CHARACTERS}, and leave none empty"
            )
        character = characters[-1]
        key = _ALIASES.get(key, key)
        if key == "starts_row":
            character[key] = _yes_or_no(value)
        elif key in _NUMERALS:
            for stroke in _NUMERALS[key]:
                self.set_character_key(number, stroke, value)
        elif key in _STROKES:
            if character["strokes"][_STROKES.index(key)]:
                raise ValueError(f"this character already has its {key}")
            character["strokes"][_STROKES.index(key)] = self.claim_part(value, number)
        elif key not in ("field", "point", "colon", "upper_dot"):
            raise ValueError(
                f"unknown key {key!r}: expected a stroke, a numeral, point, colon, upper_dot, "
                "field or starts_row"
            )
        elif key in character:
            raise ValueError(f"this character already has its {key}")
        else:
            character[key] = self.claim_field(value) if key == "field" else self.claim_part(value)

    def claim_field(self, text: str) -> str:
        name = _name(text)
        if name in self.field_names:
            raise ValueError(f"there is already a field or bar {name!r}")
        self.field_names.add(name)
        return name

    def claim_part(self, text: str, stroke_of: int = 0) -> int:
        is_printed = text.lower().rstrip() == "always"
        return int(lib.HT162X_PRINTED) if is_printed else self.claim_pixel(text, stroke_of)

    def claim_pixel(self, text: str, stroke_of: int = 0) -> int:
        match = re.fullmatch(f"{_PIN}{_PIN}(shared *)?", text.lower())
        if not match or match[1] == match[3]:
            raise ValueError(f"expected a pixel such as SEG4 COM1, not {text!r}")
        pins = {match[1]: int(match[2]), match[3]: int(match[4])}
        if pins["seg"] >= self.model.segs or pins["com"] >= self.model.coms:
            raise ValueError(f"the {from_c(self.model.name)} has no {text}")
        pixel = int(lib.HT162X_PIXEL(pins["seg"], pins["com"]))
        if pixel not in self.owners:
            self.owners[pixel] = stroke_of
        elif not match[5] and not (stroke_of and stroke_of == self.owners[pixel]):
            raise ValueError(f'{text} is already used: if it lights both, write "shared" after it')
        return pixel


def read_panel(path: Path, model: Any) -> dict[str, Any]:
    """The members of an ht162x_panel. A mistake raises a ValueError that names its line."""
    with path.open("rb") as file:
        content = file.read(_MAX_FILE_BYTES + 1)
    if len(content) > _MAX_FILE_BYTES:
        raise ValueError(f"{path}: is too large for a panel file")
    reader = _Reader(model)
    place = str(path)
    try:
        for number, line in enumerate(decode_lines(content), 1):
            place = f"{path}:{number}"
            reader.read_line(line)
    except ValueError as error:
        raise ValueError(f"{place}: {error}") from None
    if not any(reader.panel[parts] for parts in ("characters", "icons", "bars")):
        raise ValueError(f"{path}: expected a [character 1], [bar NAME] or [icons] section")
    return reader.panel
