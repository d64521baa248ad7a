"""Holds the component's reader of panel files to the tool's."""

import re
import subprocess

import pytest
from esphome import loader
from support import ROOT, TOOL

loader.install_meta_finder(ROOT / "cmodel/esphome")
component = loader.get_component("ht162x", exception=True).module

FILES = sorted([*ROOT.glob("cmodel/panels/*.ini"), *ROOT.glob("tb/tests/**/*.ini")])
THERMOSTAT = (ROOT / "cmodel/panels/thermostat.ini").read_text() + "°C µ€ = SEG31 COM3\n"
TOKEN = re.compile(r'"(?:\\.|[^"])*"|\w+|[^\s,]')


def by_tool(path, chip=None):
    options = ["--chip", chip] if chip else []
    run = subprocess.run([TOOL, "panel", path, "--header", *options], capture_output=True)
    return run.stdout.decode(), run.stderr.decode()


def assert_read_alike(path, chip=None):
    header, error = by_tool(path, chip)
    assert not error
    name = re.search(r"htlcd_panel (\w+)", header)[1]
    tables = component.c_tables(component.read_panel(path, chip), name)
    assert TOKEN.findall(tables) == TOKEN.findall(re.sub(r"(?m)^#.*|^ */\*.*", "", header))


@pytest.fixture
def path(tmp_path):
    return tmp_path / "panel.ini"


@pytest.mark.parametrize("file", FILES, ids=lambda file: str(file.relative_to(ROOT)))
def test_every_built_in_and_released_panel(file):
    assert_read_alike(file)


@pytest.mark.parametrize("chip", [*component.panel.CHIPS])
def test_every_chip_and_its_last_pixel(path, chip):
    segs, coms = component.panel.CHIPS[chip]
    path.write_text(f"[icons]\nlast = SEG{segs - 1} COM{coms - 1}\n")
    assert_read_alike(path, chip)
    assert_read_alike(path)
    for beyond in f"SEG{segs} COM0", f"SEG0 COM{coms}":
        path.write_text(f"[icons]\nbeyond = {beyond}\n")
        assert beyond in by_tool(path, chip)[1]


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_however_it_was_saved(path, encoding, ending):
    path.write_bytes(THERMOSTAT.replace("\n", ending).encode(encoding))
    assert_read_alike(path)


@pytest.mark.parametrize(
    "text",
    [
        "[ Character 01 ] # left\n\tA1: com 1, seg 2 ; top\nDP = ALWAYS\nField = 'a #1' ; b",
        '[character 1]\n7 = SEG0/COM0\nfield = "x" y\n[empty]\n[character 1]\nd = SEG0 COM0 shared',
        '[BAR  Fuel Left]\n1 = SEG1 COM0\n02 = "SEG2 COM0"',
        '[icons]\n"a"\\?#1 = SEG3\u00a0COM0\u00a0; x\n\u00a0b\u200b=\tSEG4\tCOM0',
        "[panel]\nchip = TM1622\nprefer_digits = True\n[icons]\na = SEG0 COM0",
    ],
)
def test_however_it_was_typed(path, text):
    path.write_text(text)
    assert_read_alike(path)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "expected a [character 1]"),
        ("<html>", ":1: expected [section] or key = value"),
        ("a = SEG0 COM0", ":1: expected [panel], [character N]"),
        ("[digit 1]\na = SEG0 COM0", "not [digit 1]"),
        ("[character 2]\na = SEG0 COM0", "expected [character 1], not [character 2]"),
        ("[character 1]\nz = SEG0 COM0", ':2: unknown key "z"'),
        ("[character 1]\na = SEG0", ':2: expected a pixel such as SEG4 COM1, not "SEG0"'),
        ("[character 1]\na = SEG0 COM0\na1 = SEG1 COM0", ":3: this character already has its a"),
        ("[character 1]\na = SEG0 COM0\ndp = SEG0 COM0", ":3: SEG0 COM0 is already used on line 2"),
        ("[character 1]\nstarts_row = maybe", ':2: expected yes or no, not "maybe"'),
        ("[character 1]\nfield =", ":2: expected a name"),
        ("[character 1]\nfield = x\n[bar x]\n1 = SEG0 COM0", 'already a field or bar "x"'),
        ("[bar x]\n2 = SEG0 COM0", ":2: number a bar's steps from 1"),
        ("[icons]\na = SEG0 COM0\na = SEG1 COM0", ':3: there is already an icon "a"'),
        ("[icons]\na = SEG99 COM0", ":2: no chip of the family has SEG99 COM0"),
        ("[panel]\nchip = ht1621\n[icons]\na = SEG0 COM4", ":4: the ht1621 has no SEG0 COM4"),
        ("[panel]\nchip = hd44780", ":2: expected one of the chips"),
        ("[panel]\nsize = 3", ':2: unknown key "size"'),
    ],
)
def test_both_refuse_a_fault(path, text, cause):
    path.write_text(text)
    assert by_tool(path)[1]
    with pytest.raises(ValueError, match=re.escape(cause)):
        component.read_panel(path)
