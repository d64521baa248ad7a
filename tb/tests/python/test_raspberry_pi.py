"""Drivers that import RPi.GPIO and spidev themselves."""

import errno
import importlib
import sys
import time

import ht162x
import luma.lcd.device
import pytest
from luma.core.virtual import sevensegment
from support import READING, START, bits, note, output_of, padded, warned


@pytest.fixture
def chip():
    return ht162x.Chip(glass="pdc6x1", vdd=3.3)


@pytest.fixture
def gpio(chip):
    with chip.gpio(cs=8, wr=11, data=10).installed() as module:
        yield module


@pytest.fixture
def spi(gpio):
    import spidev

    with spidev.SpiDev(0, 0) as device:
        device.max_speed_hz = 100_000
        yield device


@pytest.mark.parametrize(
    "line", ["import RPi.GPIO as GPIO", "from RPi import GPIO", "import RPi.GPIO; GPIO = RPi.GPIO"]
)
def test_a_driver_is_wired_anew_to_each_chip(line, tmp_path, monkeypatch):
    (tmp_path / "pi_driver.py").write_text(f"""
{line}
from time import sleep
GPIO.setmode(GPIO.BOARD)
GPIO.setup((24, 23, 19, 12), GPIO.OUT, initial=GPIO.HIGH)
GPIO.PWM(12, 500).start(50)
sleep(100)
for frame in {bits(START)}, {bits(READING)}:
    GPIO.output(24, False)
    for bit in frame:
        GPIO.output([23, 19, 23], (0, bit << 7, 1))
    GPIO.output(24, True)
GPIO.cleanup()
""")
    monkeypatch.syspath_prepend(tmp_path)
    for _ in range(2):
        chip = ht162x.Chip(glass="pdc6x1")
        with chip.gpio(cs=24, wr=23, data=19).installed():
            importlib.import_module("pi_driver")
        assert (chip.text, chip.warnings, chip.time_ns // 10**9) == ("   12.5", [], 100)
    assert sys.modules["time"] is time
    assert not {"RPi", "RPi.GPIO", "spidev", "pi_driver"} & set(sys.modules)


def test_a_compiled_package_is_not_loaded_twice():
    program = """
import ht162x
with ht162x.Chip().gpio(cs=8, wr=11, data=10).installed():
    from PIL import Image as inside
from PIL import Image
print(Image is inside)
"""
    assert output_of(sys.executable, "-c", program) == "True\n"


def test_luma_finds_the_module_itself(chip, gpio):
    sevensegment(luma.lcd.device.ht1621()).text = "   12.5"
    assert (chip.text, chip.diagnostics) == ("   12.5", [])


@pytest.mark.parametrize(
    ("calls", "error", "words"),
    [
        ("setup(8, OUT)", RuntimeError, "Please set pin numbering mode"),
        ("output(8, 1)", RuntimeError, "Please set pin numbering mode"),
        ("setmode(BCM); setup(8, OUT); cleanup(); setup(8, OUT)", RuntimeError, "numbering mode"),
        ("setmode(BCM); setmode(BOARD)", ValueError, "A different mode"),
        ("setmode(3)", ValueError, "An invalid mode"),
        ("setmode(BOARD); setup(6, OUT)", ValueError, "invalid on a Raspberry Pi"),
        ("setmode(BCM); setup([8, 54], OUT)", ValueError, "invalid on a Raspberry Pi"),
        ("setmode(BCM); setup('8', OUT)", ValueError, "integer or list/tuple"),
        ("setmode(BCM); setup(range(3), OUT)", ValueError, "integer or list/tuple"),
        ("setmode(BCM); setup(8, 7)", ValueError, "invalid direction"),
        ("setmode(BCM); setup(8, OUT, PUD_UP)", ValueError, "not valid for outputs"),
        ("setmode(BCM); setup(8, IN, initial=1)", ValueError, "not valid for inputs"),
        ("setmode(BCM); setup(8, IN, 1)", ValueError, "Invalid value for pull_up_down"),
        ("setmode(BCM); setup(8, OUT, initial=None)", TypeError, "integer"),
        ("setmode(BCM); setup(8, IN); output(8, 1)", RuntimeError, "not been set up as an OUTPUT"),
        ("setmode(BCM); setup(8, OUT); output(8, '1')", ValueError, "Value must be"),
        ("setmode(BCM); setup(8, OUT); output(8, [1])", RuntimeError, "Number of channels"),
        ("setmode(BCM); input(8)", RuntimeError, "You must setup"),
        ("setmode(BCM); PWM(18, 100)", RuntimeError, "as an output first"),
        ("setmode(BCM); setup(8, OUT); PWM(8, 100)", NotImplementedError, "PWM on the chip's CS"),
        ("wait_for_edge(4, FALLING)", NotImplementedError, "wait_for_edge is not simulated"),
        ("import pigpio", ModuleNotFoundError, "pigpio is not simulated"),
    ],
)
def test_gpio_refuses(gpio, calls, error, words):
    with pytest.raises(error, match=words):
        exec("from RPi.GPIO import *\n" + calls, {})


def test_cleaning_up_nothing_warns_and_keeps_the_numbering(gpio):
    gpio.setmode(gpio.BCM)
    with pytest.warns(RuntimeWarning, match="nothing to clean up"):
        gpio.cleanup()
    assert gpio.getmode() == gpio.BCM


def test_the_plain_stand_in_stays_lenient(chip):
    gpio = chip.gpio(cs=100, wr=101, data=102)
    gpio.setup(102, gpio.OUT, gpio.PUD_UP, initial=0)
    assert not chip.data


def test_a_loop_that_polls_the_clock_ends(chip, gpio):
    from time import perf_counter

    end = perf_counter() + 0.002
    while perf_counter() < end:
        pass
    assert chip.time_ns == pytest.approx(2_000_000, rel=0.01)


@pytest.mark.parametrize("mode", [0, 3])
@pytest.mark.parametrize("method", ["writebytes", "writebytes2", "xfer", "xfer2", "xfer3"])
def test_each_spi_call_is_a_frame(chip, spi, method, mode):
    spi.mode = mode
    getattr(spi, method)(padded(START))
    getattr(spi, method)([0x100 + byte for byte in padded(READING)])
    assert (chip.text, chip.warnings) == ("   12.5", [])


@pytest.mark.parametrize(
    ("setting", "value", "warning"),
    [("mode", 1, "timing-data"), ("mode", 2, "timing-data"), ("max_speed_hz", 10**6, "timing-wr")],
)
def test_wrong_spi_settings_are_diagnosed(chip, spi, setting, value, warning):
    setattr(spi, setting, value)
    spi.xfer2(padded(START))
    assert warning in warned(chip)


def test_the_default_spi_rate_is_too_fast(chip, gpio):
    importlib.import_module("spidev").SpiDev(0, 0).xfer2(padded(START))
    assert "timing-wr" in warned(chip)


def test_a_driver_may_hold_cs_itself(chip, gpio, spi):
    gpio.setmode(gpio.BCM)
    gpio.setup(8, gpio.OUT, initial=1)
    for frame in START, READING:
        gpio.output(8, 0)
        for byte in padded(frame):
            spi.xfer2([byte])
        gpio.output(8, 1)
    assert (chip.text, chip.warnings) == ("   12.5", [])


def test_xfer_overwrites_its_list(spi):
    values = [0x80, 0x20]
    assert spi.xfer2(values) is values
    assert values == [0, 0]


@pytest.mark.parametrize(
    ("calls", "words"),
    [
        ("spi.open(0, 1)", "uses /dev/spidev0.1, but the chip is on /dev/spidev0.0"),
        ("spi.open(0, 0); spi.no_cs = True", "does not drive cs=8"),
        ("gpio.setmode(gpio.BCM); gpio.setup(11, gpio.OUT); spi.open(0, 0)", "not reach wr=11"),
    ],
)
def test_spi_that_misses_the_chip_is_told_why(chip, gpio, calls, words):
    spi = importlib.import_module("spidev").SpiDev()
    exec(calls, {"spi": spi, "gpio": gpio})
    spi.xfer2(padded(START), 100_000)
    assert not chip.settings.sys_en
    assert words in note(chip, "pin-not-driven")


def test_a_chip_on_ce1_is_the_second_device(chip):
    with chip.gpio(cs=7, wr=11, data=10).installed():
        importlib.import_module("spidev").SpiDev(0, 1).xfer2(padded(START), 100_000)
    assert chip.settings.lcd_on


@pytest.mark.parametrize(
    ("calls", "error", "words"),
    [
        ("spi.lsbfirst = True", OSError, f"Errno {errno.EINVAL}.*lsbfirst"),
        ("spi.bits_per_word = 9", OSError, f"Errno {errno.EINVAL}.*bits_per_word"),
        ("spi.mode = 4", TypeError, "between 0 and 3"),
        ("spi.max_speed_hz = 1e5", TypeError, "must be an integer"),
        ("spi.cshigh = 0", TypeError, "must be boolean"),
        ("spi.max_speed = 5", AttributeError, "max_speed"),
        ("spi.xfer([])", TypeError, "Empty"),
        ("spi.xfer(['1'])", TypeError, "Non-Int"),
        ("spi.writebytes([0] * 4097)", OverflowError, "4096"),
        ("spi.open(1, 0)", FileNotFoundError, "spidev1.0"),
        ("spi.close(); spi.xfer([1])", OSError, f"Errno {errno.EBADF}"),
    ],
)
def test_spidev_refuses(spi, calls, error, words):
    with pytest.raises(error, match=words):
        exec(calls, {"spi": spi})
