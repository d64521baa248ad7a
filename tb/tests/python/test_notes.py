"""The notes on how a driver uses its pins."""

import ht162x
import pytest
from support import bits, note

FRAMES = ("100 000000010", "100 001010010", "100 000000110")
RESTS_HIGH, RESTS_LOW = "wr(0), data(bit), wr(1)", "data(bit), wr(1), wr(0)"


def started(before, each_bit, low):
    chip = ht162x.Chip()
    pin = chip.micropython(cs=5, wr=6, data=7, outputs_start_low=low).Pin
    names = {name: pin(number, pin.OUT) for name, number in (("cs", 5), ("wr", 6), ("data", 7))}
    exec(before, names)
    for frame in FRAMES:
        names["cs"](0)
        for names["bit"] in bits(frame):
            exec(each_bit, names)
        names["cs"](1)
    return chip


@pytest.mark.parametrize(
    ("before", "each_bit", "works_high", "works_low", "words"),
    [
        ("wr(1)", RESTS_HIGH, True, False, "CS was never raised"),
        ("wr(1), cs(1)", RESTS_HIGH, True, True, ""),
        ("wr(1), cs(0), cs(1)", RESTS_HIGH, True, True, ""),
        ("", RESTS_HIGH, True, True, ""),
        ("cs(1)", RESTS_LOW, False, True, "level of WR"),
        ("cs(1), wr(0)", RESTS_LOW, True, True, ""),
    ],
)
def test_a_note_comes_just_when_the_start_level_matters(
    before, each_bit, works_high, works_low, words
):
    high, low = (started(before, each_bit, each) for each in (False, True))
    assert (high.settings.sys_en, low.settings.sys_en) == (works_high, works_low)
    assert words in note(high, "start-level")
    assert ("outputs_start_low=True" in note(high, "start-level")) == (works_high != works_low)
    assert bool(note(low, "start-level")) == (not works_low)


def test_gpio_outputs_can_start_low_too():
    chip = ht162x.Chip()
    gpio = chip.gpio(cs=1, wr=2, data=3, outputs_start_low=True)
    assert chip.data
    gpio.setup(3, gpio.OUT)
    assert not chip.data


def test_such_a_note_is_no_warning_and_can_be_allowed():
    chip = started("wr(1)", RESTS_HIGH, False)
    chip.allow("start-level")
    assert chip.warnings == []
    assert [(d.id, d.severity) for d in chip.diagnostics if d.allowed] == [("start-level", "note")]


def test_a_pin_that_is_never_made_an_output():
    chip = ht162x.Chip()
    pin = chip.micropython(cs=5, wr=6, data=7).Pin
    pin(6, pin.OUT), pin(7, pin.OUT)
    assert chip.diagnostics == []
    pin(5).off()
    assert "never drove cs=5." in note(chip, "pin-not-driven")


def test_pins_in_the_other_numbering():
    chip = ht162x.Chip()
    gpio = chip.gpio(cs=8, wr=11, data=10)
    gpio.setup([24, 23, 19], gpio.OUT)
    assert "not wired to the chip (24, 23, 19)" in note(chip, "pin-not-driven")
