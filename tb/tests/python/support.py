"""Paths, and frames as the datasheet draws them."""

import os
import subprocess
from pathlib import Path
from typing import Any

import ht162x

ROOT = Path(__file__).resolve().parents[3]
BUILD = Path(os.environ.get("BUILD", ROOT / "build"))

# SYS EN, BIAS 1/3 4 COM and LCD ON.
START = "100 000000010 001010010 000000110"
# "   12.5" on the pdc6x1.
READING = "101 000000 1101 1011 0011 1110 0110 0000"


def run(*command: Any, **options: Any) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, capture_output=True, text=True, timeout=300, **options)


def output_of(*command: Any, **options: Any) -> str:
    result = run(*command, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def bits(frame: str) -> list[int]:
    return [int(bit) for bit in frame.replace(" ", "")]


def wired(chip: ht162x.Chip, **options: Any) -> ht162x.GPIO:
    """CS, WR, DATA, RD and IRQ are channels 1 to 5."""
    gpio = chip.gpio(cs=1, wr=2, data=3, rd=4, irq=5, **options)
    gpio.setmode(gpio.BCM)
    gpio.setup([1, 2, 3, 4], gpio.OUT, initial=gpio.HIGH)
    gpio.setup(5, gpio.IN, pull_up_down=gpio.PUD_UP)
    return gpio


def send(gpio: ht162x.GPIO, frame: str, end: bool = True) -> None:
    gpio.output(1, gpio.LOW)
    for bit in bits(frame):
        gpio.output([2, 3, 2], (gpio.LOW, bit, gpio.HIGH))
    if end:
        gpio.output(1, gpio.HIGH)


def padded(frame: str) -> bytes:
    """A frame as whole bytes, for SPI."""
    digits = frame.replace(" ", "")
    return bytes(int(digits[i : i + 8].ljust(8, "0"), 2) for i in range(0, len(digits), 8))


def note(chip: ht162x.Chip, id: str) -> str:
    """The message of that diagnostic, or nothing."""
    return "".join(each.message for each in chip.diagnostics if each.id == id)


def warned(chip: ht162x.Chip) -> list[str]:
    return [warning.id for warning in chip.warnings]
