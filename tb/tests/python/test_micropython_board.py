"""Drivers that are written for MicroPython."""

import builtins

import ht162x
import pytest
from support import READING, START, note, padded, warned


@pytest.fixture
def chip():
    return ht162x.Chip(glass="pdc6x1", vdd=3.3)


@pytest.fixture
def board(chip):
    with chip.micropython(cs=5, wr=6, data=7, rd=8).installed() as board:
        yield board


def run(source):
    names = {}
    exec("from machine import Pin, SPI, SoftSPI\nimport machine, time\n" + source, names)
    return names


def send_by(spi, board):
    cs = board.Pin(5, board.Pin.OUT, value=1)
    for frame in START, READING:
        cs(0)
        spi.write(padded(frame))
        cs(1)


def test_the_compilers_names_need_no_import(chip):
    with chip.micropython(cs=5, wr=6, data=7).installed():
        names = run("""
BIAS = const(0x52)
@micropython.native
def halve(code):
    return code >> 1
@micropython.viper
def store(buffer: ptr8, value: uint):
    ptr8(buffer)[1] = 0x100 + value
buffer = bytearray(2)
store(buffer, halve(BIAS))
""")
    assert names["buffer"] == b"\0\x29"
    assert not {"const", "micropython", "ptr8"} & set(vars(builtins))


def test_ticks_follow_the_chip_and_wrap(chip, board):
    import utime

    last = utime.ticks_add(0, -1)
    assert last & (last + 1) == 0
    utime.sleep_us(last - 10)
    before, before_ms = utime.ticks_us(), utime.ticks_ms()
    utime.sleep_ms(3)
    after = utime.ticks_us()
    assert after < before
    assert utime.ticks_diff(after, before) == pytest.approx(3000, abs=20)
    assert utime.ticks_diff(before, after) == -utime.ticks_diff(after, before)
    assert utime.ticks_diff(utime.ticks_ms(), before_ms) == 3


@pytest.mark.parametrize(("ticks", "count"), [("ticks_us", 5000), ("ticks_ms", 5)])
def test_a_loop_that_polls_the_ticks_ends(chip, board, ticks, count):
    run(f"""
deadline = time.ticks_add(time.{ticks}(), {count})
while time.ticks_diff(deadline, time.{ticks}()) > 0:
    pass
time.sleep_ms(-1)
""")
    assert chip.time_ns == 5_000_000


def test_the_date_has_eight_parts_and_follows_the_chip(board):
    import time

    start = time.time()
    time.sleep(3600)
    assert len(time.localtime()) == 8
    assert time.mktime(time.localtime()) - start in (3600, 3601)


def test_a_float_delay_is_noted(chip, board):
    run("time.sleep(0.5); time.sleep_ms(2)")
    assert chip.diagnostics == []
    run("time.sleep_us(0.5)")
    assert "TypeError for 0.5" in note(chip, "float-delay")


@pytest.mark.parametrize(
    "source",
    [
        "spi = SPI(1, 100000)",
        "spi = SPI(0, baudrate=100000, polarity=1, phase=1, sck=Pin(6, Pin.OUT), mosi=Pin(7))",
        "spi = SPI(0); spi.deinit(); spi.init(baudrate=100000, firstbit=SPI.MSB); Pin(6).on()",
        "SPI(0, 100000); spi = SPI(0)",
        "spi = SoftSPI(100000, sck=Pin(6), mosi=Pin(7), miso=Pin(9))",
        "spi = SoftSPI(100000, polarity=1, phase=1, sck=6, mosi=7, miso=9)",
    ],
)
def test_spi_reaches_the_glass(chip, board, source):
    send_by(run(source)["spi"], board)
    assert (chip.text, chip.warnings) == ("   12.5", [])
    assert not note(chip, "pin-not-driven") + note(chip, "start-level")


@pytest.mark.parametrize(
    ("source", "id"),
    [
        ("spi = SPI(0)", "timing-wr"),
        ("spi = SoftSPI(sck=6, mosi=7, miso=9)", "timing-wr"),
        ("spi = SPI(0, 100000, phase=1)", "timing-data"),
        ("spi = SPI(0, 100000, polarity=1)", "timing-data"),
        ("spi = SPI(0, 100000, firstbit=SPI.LSB)", "bad-id"),
        ("spi = SPI(0, 100000, sck=Pin(2), mosi=Pin(3))", "pin-not-driven"),
        ("spi = SPI(0, 100000); Pin(6, Pin.OUT)", "pin-not-driven"),
        ("spi = SoftSPI(100000, sck=6, mosi=7, miso=7)", "pin-not-driven"),
    ],
)
def test_wrong_spi_is_told_why(chip, board, source, id):
    send_by(run(source)["spi"], board)
    assert note(chip, id)


def test_spi_reads_with_sck_on_rd(chip, board):
    send_by(run("spi = SPI(0, 100000)")["spi"], board)
    names = run("""
cs, wr, data, rd = (Pin(number, Pin.OUT, value=1) for number in (5, 6, 7, 8))
cs(0)
for bit in 1, 1, 0, 0, 0, 0, 0, 0, 0:
    wr(0), data(bit), wr(1)
spi = SoftSPI(50000, polarity=1, phase=1, sck=rd, mosi=Pin(9), miso=data)
first, rest = spi.read(1), bytearray(2)
spi.readinto(rest)
cs(1)
""")
    assert names["first"] + names["rest"] == bytes([0b11011011, 0b00111110, 0b01100000])
    assert warned(chip) == []


def test_what_a_driver_does_beside_the_bus(chip):
    with chip.micropython(cs="X1", wr=("B", 6), data="X3").installed():
        names = run("""
import pyb, ustruct
from machine import I2C, Timer
Pin(("B", 6), Pin.OUT, drive=Pin.DRIVE_1)
pyb.Pin.board.X3.init(Pin.OUT_PP, value=0)
light = machine.PWM(Pin(2), freq=500)
light.duty_u16(1000)
machine.enable_irq(machine.disable_irq())
pyb.delay(7)
""")
    assert (chip.data, chip.time_ns // 10**6) == (False, 7)
    assert (names["light"].freq(), names["light"].duty_u16()) == (500, 1000)


@pytest.mark.parametrize(
    ("source", "error", "words"),
    [
        ("machine.I2C(0)", NotImplementedError, "machine.I2C is not simulated"),
        ("machine.Timer.PERIODIC", NotImplementedError, "Timer.PERIODIC is not simulated"),
        ("machine.mem32[4] = 1", NotImplementedError, "mem32 is not simulated"),
        ("machine.Rare", AttributeError, "machine.Rare .* not simulated"),
        ("from machine import Rare", ImportError, "Rare.*ht162x simulates"),
        ("import rp2", ModuleNotFoundError, "rp2 is not simulated"),
        ("micropython.asm_thumb(print)", NotImplementedError, "asm_thumb is not simulated"),
        ("ptr32(0xD0000000)", NotImplementedError, "address is not simulated"),
        ("Pin(4).irq(print, Pin.IRQ_FALLING)", NotImplementedError, "irq.. is not simulated"),
        ("machine.PWM(Pin(6))", NotImplementedError, "PWM on the chip's WR"),
        ("SPI(0, bits=9)", NotImplementedError, "bits=9"),
        ("SPI(0).write([1])", TypeError, "buffer protocol"),
        ("SPI(0).write_readinto(b'ab', bytearray(1))", ValueError, "same length"),
        ("spi = SPI(0); spi.deinit(); spi.write(b'a')", OSError, "deinit"),
        ("SoftSPI(sck=6, mosi=7)", ValueError, "all of sck/mosi/miso"),
        ("SoftSPI(sck=6, mosi=7, miso=9, bits=9)", ValueError, "bits must be 8"),
    ],
)
def test_errors_name_their_cause(board, source, error, words):
    with pytest.raises(error, match=words):
        run(source)
