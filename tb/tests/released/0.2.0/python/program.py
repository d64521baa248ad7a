"""Drives a chip in each way that 0.2.0 offers, and reads a stored panel file."""

from pathlib import Path

import ht162x

PANEL = Path(__file__).parent.parent / "files" / "fields.ini"
START = "100" + "000000010" + "001010010" + "000000110"  # SYS EN, BIAS 1/3 4 COM and LCD ON


def write_frame(address: int, nibbles: str) -> str:
    return f"101{address:06b}" + "".join(f"{int(nibble, 16):04b}"[::-1] for nibble in nibbles)


def raspberry_pi() -> None:
    chip = ht162x.Chip("tm1621", glass=PANEL)
    gpio = chip.gpio(cs=8, wr=11, data=10)
    gpio.setmode(gpio.BCM)
    gpio.setup([8, 10, 11], gpio.OUT, initial=gpio.HIGH)
    for frame in START, write_frame(0, "FBDFC66BF7"):
        gpio.output(8, gpio.LOW)
        for bit in frame:
            gpio.output([11, 10, 11], [gpio.LOW, int(bit), gpio.HIGH])
        gpio.output(8, gpio.HIGH)

    assert chip.name == "ht1621"
    assert chip.ram[:3] == b"\x0f\x0b\x0d"
    assert chip.text == "-12.0 3:4 -7 2345689"
    assert chip.icons == {"V": True, "frame": True}
    assert {name: (field.text, field.value) for name, field in chip.fields.items()} == {
        "volts": ("-12.0", -12),
        "Time #1": ("3:4", None),
        "text": ("-7", -7),
        "battery level": ("110", 2),
    }
    assert (chip.settings.lcd_on, chip.settings.source, chip.settings.bias) == (True, "rc", 3)
    assert chip.warnings == []


def micropython() -> None:
    chip = ht162x.Chip(glass="pdc6x1", assume_init=True)
    board = chip.micropython(cs="CS", wr=6, data=7, pin_call_ns=0)
    with board.installed():
        from machine import Pin
        from utime import sleep_us

        cs, wr, data = board.Pin("CS", Pin.OUT), Pin(6, Pin.OUT), Pin(7, Pin.OUT)
        cs.off()
        for bit in write_frame(0, "BDC760"):
            wr.off()
            data.value(int(bit))
            sleep_us(5)
            wr.on()
            sleep_us(5)
        cs.on()

    assert chip.text == "   12.5"
    assert chip.time_ns == 33 * 10_000


def spi_that_is_too_fast() -> None:
    chip = ht162x.Chip(assume_init=True)
    chip.drive(cs=0, at_ns=1000)
    chip.delay_ns(1000)
    chip.spi_write([0b10100001, 0b00100000], hz=1_000_000)  # 2 at address 2, and three bits more
    chip.sleep(1e-6)
    chip.drive(cs=1)

    assert chip.pixels == {(2, 1)}
    assert [(each.id, each.severity) for each in chip.warnings] == [("timing-wr", "warning")]
    chip.allow("timing-wr")
    assert chip.warnings == []
    assert [each.id for each in chip.diagnostics if each.allowed] == ["timing-wr"]


raspberry_pi()
micropython()
spi_that_is_too_fast()
