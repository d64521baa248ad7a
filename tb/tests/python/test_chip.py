import gc
import math
from pathlib import Path

import ht162x
import pytest
from support import START, send, warned, wired


def test_attributes_follow_the_bus() -> None:
    chip = ht162x.Chip("HT1621", glass="pdc6x1")
    gpio = wired(chip)
    send(gpio, "101 001010 1110")
    assert chip.ram == bytes(10) + b"\7" + bytes(21)
    assert not chip.pixels
    send(gpio, START)
    assert chip.pixels == {(10, 0), (10, 1), (10, 2)}
    assert chip.text == "1     "
    assert chip.icons == {"battery1": False, "battery2": False, "battery3": True}
    assert (chip.settings.bias, chip.settings.commons, chip.settings.source) == (3, 4, "rc")


def test_fields_and_bars_outlive_their_file_and_chip(tmp_path: Path) -> None:
    file = tmp_path / "own.ini"
    file.write_text(
        "[character 1]\nfield = volts\n7 = SEG0 COM0\n[character 2]\nfield = dark\n1 = SEG1 COM0\n"
        "[bar level]\n1 = SEG0 COM1\n2 = SEG0 COM2\n"
    )
    gpio = wired(ht162x.Chip(glass=str(file), assume_init=True))
    file.unlink()
    gc.collect()
    send(gpio, "101 000000 1100")
    assert gpio._host.chip.fields == {
        "volts": ht162x.Field("7", 7),
        "dark": ht162x.Field("", None),
        "level": ht162x.Field("10", 1),
    }


def test_an_allowed_warning_stays_in_the_diagnosis() -> None:
    chip = ht162x.Chip()
    send(wired(chip), "111 0000")
    assert warned(chip) == ["bad-id"]
    chip.allow("bad-id")
    assert warned(chip) == []
    assert [d.id for d in chip.diagnostics if d.allowed] == ["bad-id"]


def test_spi_bytes_reach_the_ram() -> None:
    chip = ht162x.Chip()
    chip.drive(cs=0, at_ns=1000)
    chip.delay_ns(1000)
    chip.spi_write([0b101_00000, 0b1_1000_000], hz=100_000)
    assert (chip.ram[1], chip.time_ns) == (1, 162_000)


@pytest.mark.parametrize(("vdd", "warnings"), [(3, ["timing-wr"]), (3.3, ["timing-wr"]), (5, [])])
def test_the_supply_picks_the_limits(vdd: float, warnings: list[str]) -> None:
    chip = ht162x.Chip(vdd=vdd)
    send(wired(chip, pin_call_ns=2000), START)
    assert warned(chip) == warnings


def test_time_has_an_end() -> None:
    chip = ht162x.Chip()
    send(wired(chip), START + "000001110 000010010 100010000")  # WDT EN, TONE ON, IRQ EN
    chip.drive(at_ns=2**63 - 1)
    assert not chip.irq_n
    with pytest.raises(ValueError, match="292 years"):
        chip.delay_ns(1)
    with pytest.raises(ValueError, match="already at"):
        chip.drive(at_ns=5)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda _: ht162x.Chip("ht9"), ValueError, "the chips are .*ht1622"),
        (lambda _: ht162x.Chip("vk1625"), ValueError, "if it is a clone, try ht1625"),
        (lambda _: ht162x.Chip("ht1621\0x"), ValueError, "NUL"),
        (lambda _: ht162x.Chip("\ud800"), ValueError, "no chip"),
        (lambda _: ht162x.Chip(None), TypeError, "name must be a str"),
        (lambda _: ht162x.Chip(vdd=3.7), ValueError, "3, 3.3 or 5"),
        (lambda _: ht162x.Chip(glass=3), TypeError, "glass must be"),
        (lambda _: ht162x.Chip(glass="pdc6x1\0"), ValueError, "NUL"),
        (lambda _: ht162x.Chip(glass="nope"), ValueError, "built-in panels are pdc6x1"),
        (lambda _: ht162x.Chip(glass=Path("nope")), FileNotFoundError, "nope"),
        (lambda _: ht162x.Chip(glass=Path("/")), IsADirectoryError, "/"),
        (lambda _: ht162x.Chip(glass="dm8ba10"), ValueError, "is for the ht1622"),
        (lambda chip: chip.text, ValueError, "no glass"),
        (lambda chip: chip.allow("timing"), ValueError, "the ids are .*timing-wr"),
        (lambda chip: chip.allow(None), TypeError, "must be a str"),
        (lambda chip: chip.delay_ns(-1), ValueError, "from 0"),
        (lambda chip: chip.delay_ns(10**400), ValueError, "from 0"),
        (lambda chip: chip.sleep(math.nan), ValueError, "from 0"),
        (lambda chip: chip.sleep(math.inf), ValueError, "from 0"),
        (lambda chip: chip.sleep("1"), TypeError, "a number"),
        (lambda chip: chip.drive(cs="0"), TypeError, "cs must be"),
        (lambda chip: chip.spi_write(3, hz=1), TypeError, "data must be"),
        (lambda chip: chip.spi_write([256], hz=1), ValueError, "256"),
        (lambda chip: chip.spi_write(b"a", hz=0), ValueError, "hz must be"),
        (lambda chip: chip.gpio(cs=1, wr=1, data=2), ValueError, "cs and wr"),
        (lambda chip: chip.gpio(cs=None, wr=1, data=2), TypeError, "cs must be"),
        (lambda chip: chip.gpio(cs=-1, wr=1, data=2), ValueError, "negative"),
        (lambda chip: wired(chip, pin_call_ns=-1), ValueError, "pin_call_ns"),
        (lambda chip: wired(chip).output(5, 1), RuntimeError, "as an output"),
        (lambda chip: wired(chip).output([1, 2], [1]), RuntimeError, "2 channels"),
        (lambda chip: wired(chip).input(9), RuntimeError, "not been set up"),
        (lambda chip: wired(chip).setup(1, 7), ValueError, "IN or OUT"),
        (lambda chip: chip.micropython(cs=1, wr=2, data=3).Pin(1, 9), ValueError, "mode"),
        (lambda _: ht162x.Pin(1), TypeError, "not wired"),
    ],
)
def test_wrong_arguments_are_explained(call: object, error: type[Exception], words: str) -> None:
    with pytest.raises(error, match=words):
        call(ht162x.Chip())


def test_the_direction_of_data_changes_at_the_given_time() -> None:
    chip = ht162x.Chip("ht1621")
    chip.drive(cs=0)
    for bit in "101000000":
        chip.drive(wr=0, data=int(bit), at_ns=chip.time_ns + 9000)
        chip.drive(wr=1, at_ns=chip.time_ns + 9000)
    chip.drive(rd=0, data=1, data_output=False, at_ns=chip.time_ns + 9000)
    chip.drive(rd=1, at_ns=chip.time_ns + 9000)
    chip.drive(wr=0, data_output=True, at_ns=chip.time_ns + 9000)
    assert chip.warnings == []
