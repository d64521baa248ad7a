"""A MicroPython driver for the pdc6x1 panel, with WR on SCK and DATA on MOSI."""

import time

from machine import SPI, Pin
from micropython import const

# A command as it is sent: its code, and then a ninth bit.
SYS_EN = const(0x02)
BIAS = const(0x52)
LCD_ON = const(0x06)

FONT = dict(zip("0123456789- ", b"\x7d\x60\x3e\x7a\x63\x5b\x5f\x70\x7f\x7b\x02\x00"))


class Display:
    def __init__(self, cs: int, wr: int, data: int) -> None:
        self.cs = Pin(cs, Pin.OUT, value=1)
        self.spi = SPI(0, baudrate=100_000, sck=Pin(wr), mosi=Pin(data))
        time.sleep_ms(1)
        for command in SYS_EN, BIAS, LCD_ON:
            self.send(0b100 << 9 | command, 12)

    def send(self, frame: int, bits: int) -> None:
        padding = -bits % 8
        self.cs.off()
        self.spi.write((frame << padding).to_bytes((bits + padding) // 8, "big"))
        self.cs.on()

    def show(self, number: int) -> None:
        frame = 0b101_000000
        for character in reversed(f"{number:6}"):
            frame = frame << 8 | FONT[character]
        self.send(frame, 9 + 6 * 8)
