"""The package reads panel files with the tool's own reader, whose tests are in tb/tests/glass."""

import re
from pathlib import Path

import ht162x
import pytest
from support import ROOT

ICON = "[icons]\n°C µ = SEG1 COM1\n"


@pytest.mark.parametrize("file", sorted(ROOT.glob("cmodel/panels/*.ini")), ids=lambda f: f.name)
def test_a_file_reads_as_its_built_in_panel_does(file: Path) -> None:
    from_file = ht162x.Chip("ht1626", file)
    assert from_file.text
    if file.stem != "thermostat":
        built_in = ht162x.Chip("ht1626", file.stem)
        for reading in "text", "icons", "fields":
            assert getattr(from_file, reading) == getattr(built_in, reading)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(encoding: str, tmp_path: Path) -> None:
    file = tmp_path / "saved µ.ini"
    file.write_bytes(ICON.replace("\n", "\r\n").encode(encoding))
    assert list(ht162x.Chip(glass=file).icons) == ["°C µ"]


def test_what_only_one_of_the_two_released_readers_took(tmp_path: Path) -> None:
    file = tmp_path / "bars.ini"
    file.write_text("".join(f"[bar b{n}]\n1e0 = SEG{n}{' ' * 300}COM0\n" for n in range(40)))
    assert len(ht162x.Chip("ht1626", file).fields) == 40


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", ": is empty"),
        (ICON + "stray", ":3: expected [section] or key = value"),
        (
            "[panel]\nchip = ht1622",
            ':2: this panel is not made for the ht1621: name its chip with Chip("ht1622")',
        ),
    ],
)
def test_a_mistake_is_named_with_its_line(text: str, message: str, tmp_path: Path) -> None:
    file = tmp_path / "wrong.ini"
    file.write_text(text, encoding="utf-8")
    with pytest.raises(ValueError, match=re.escape(f"{file}{message}")):
        ht162x.Chip(glass=file)
