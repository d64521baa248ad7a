"""Runs `esphome` on configurations for an ESP32, from a folder laid out as the manual says."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOT

BOARD = "esphome: {name: scale}\nesp32: {board: esp32dev, framework: {type: esp-idf}}\n"
SOURCE = "external_components: [source: cmodel/esphome]\n"
PINS = "cs_pin: 25, wr_pin: 26, data_pin: 27"
MANUAL = (ROOT / "docs/hardware/home-assistant.md").read_text()
EXAMPLES = re.findall(r"(?s)```yaml\n(.*?)```", MANUAL)


@pytest.fixture
def folder(tmp_path):
    """As on Windows, the copy has no links, and its lines end with CR LF."""
    for path in (ROOT / "cmodel").glob("**/*"):
        if path.is_file() and not path.is_symlink():
            copy = tmp_path / path.relative_to(ROOT)
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    learnt = (ROOT / "tb/tests/esphome/learnt.ini").read_text()
    (tmp_path / "scale.ini").write_text(learnt.replace("1]", "1]\nfield = weight"), "utf-16")
    return tmp_path


def esphome(folder, yaml, *command):
    (folder / "scale.yaml").write_text(BOARD + yaml)
    program = Path(sys.executable).with_name("esphome")
    run = subprocess.run(
        [program, *(command or ["config"]), folder / "scale.yaml"], capture_output=True, text=True
    )
    return run.returncode, run.stdout + run.stderr


@pytest.mark.parametrize("index", range(3))
def test_the_manuals_examples(folder, index):
    assert len(EXAMPLES) == 3
    status, output = esphome(folder, EXAMPLES[index])
    assert status == 0, output
    assert "name: kg" in output
    assert "accuracy_decimals: 0" in output


def test_a_git_source_gives_a_build_all_the_c_and_no_more(folder):
    repository = folder / "repository"
    shutil.move(folder / "cmodel", repository / "cmodel")
    script = "git init -q && git add . && git -c user.name=t -c user.email=t@t commit -qm t"
    subprocess.run(script, shell=True, cwd=repository, check=True)
    source = f"{{type: git, url: 'file://localhost{repository}', path: cmodel/esphome}}"
    built = folder / ".esphome/build/scale/src/htlcd"
    built.mkdir(parents=True)
    (built / "htlcd_of_an_older_version.c").touch()
    yaml = EXAMPLES[0].replace("cmodel/esphome", source)
    status, output = esphome(folder, yaml, "compile", "--only-generate")
    assert status == 0, output
    portable = {path.name for path in ROOT.glob("cmodel/arduino/src/htlcd*")}
    assert {path.name for path in built.iterdir()} == portable


def test_every_built_in_panel_by_its_name(folder):
    pin = "{number: GPIO25, allow_other_uses: true}"
    pins = f"cs_pin: {pin}, wr_pin: {pin}, data_pin: {pin}"
    displays = [f"{{panel: {path.stem}, {pins}}}" for path in ROOT.glob("cmodel/panels/*.ini")]
    status, output = esphome(folder, f"{SOURCE}ht162x: [{', '.join(displays)}]")
    assert status == 0, output
    assert "name: left rpm" in output


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (f"panel: scael.ini, {PINS}", "scael.ini, nor a built-in panel of that name: aneng-q10,"),
        (f"panel: scale.yaml, {PINS}", "scale.yaml:1: expected [panel], [character N]"),
        (f"panel: dm8ba10, chip: ht1621, {PINS}", "is made for the ht1622, not the ht1621"),
        (f"panel: scale.ini, chip: ht1612, {PINS}", "expected one of the chips ht1620,"),
        (f"panel: scale.ini, {PINS}, fields: {{mass: }}", 'no "mass". For fields it has "weight",'),
        (f"panel: scale.ini, {PINS}, fields: {{weight: {{unit: g}}}}", "[unit] is an invalid"),
        (f"panel: scale.ini, {PINS}, icons: {{kg: kilo}}", "expected options, such as name:"),
        ("panel: scale.ini, cs_pin: 25, wr_pin: 26", "'data_pin' is a required option"),
        ("panel: scale.ini", "Give either cs_pin, wr_pin and data_pin, or a uart"),
    ],
)
def test_a_mistake_is_named(folder, options, cause):
    status, output = esphome(folder, f"{SOURCE}ht162x: {{{options}}}")
    assert status == 2
    assert cause in output


def test_a_uart_at_the_wrong_speed(folder):
    status, output = esphome(folder, EXAMPLES[1].replace("115200", "9600"))
    assert status == 2
    assert "requires baud rate 115200" in output


def test_the_components_folder_alone(folder):
    shutil.rmtree(folder / "cmodel/arduino")
    status, output = esphome(folder, EXAMPLES[0])
    assert status == 2
    assert "Copy the whole of ht162x's folder cmodel" in output
