"""RPi.GPIO as an unchanged driver imports it. It refuses what version 0.7.1 refuses, and with the
same exceptions, on a board with 40 pins."""

from __future__ import annotations

import operator
import warnings
from types import ModuleType
from typing import TYPE_CHECKING, Any

from ._host import HostPin
from ._modules import members_of, module, not_simulated

if TYPE_CHECKING:
    from ._gpio import GPIO

_BCM_CHANNELS = range(54)
# The header's other pins are power, ground, and the two that identify a HAT.
_BOARD_CHANNELS = set(range(1, 41)) - {1, 2, 4, 6, 9, 14, 17, 20, 25, 27, 28, 30, 34, 39}
_ALL = object()


def _integers(what: str, one_or_many: object, one: str, many: str) -> list[int]:
    if isinstance(one_or_many, int):
        return [int(one_or_many)]
    if not isinstance(one_or_many, (list, tuple)):
        raise ValueError(f"{what} must be {many}")
    if not all(isinstance(each, int) for each in one_or_many):
        raise ValueError(f"{what} must be {one}")
    return [int(each) for each in one_or_many]


def _channels(channel: object) -> list[int]:
    return _integers("Channel", channel, "an integer", "an integer or list/tuple of integers")


class PWM:
    """Accepted on a pin that is not the chip's, such as a backlight's, where it does nothing."""

    def __init__(self, frequency: float) -> None:
        self.ChangeFrequency(frequency)

    def ChangeFrequency(self, frequency: float, /) -> None:
        if frequency <= 0:
            raise ValueError("frequency must be greater than 0.0")

    def ChangeDutyCycle(self, dutycycle: float, /) -> None:
        if not 0 <= dutycycle <= 100:
            raise ValueError("dutycycle must have a value from 0.0 to 100.0")

    start = ChangeDutyCycle

    def stop(self) -> None:
        pass


class RPiGPIO:
    """Checks each call, and passes it on to the lenient stand-in."""

    UNKNOWN = -1
    RISING, FALLING, BOTH = 31, 32, 33
    SERIAL, SPI, I2C, HARD_PWM = 40, 41, 42, 43
    VERSION, RPI_REVISION = "0.7.1", 3

    def __init__(self, gpio: GPIO) -> None:
        self._gpio = gpio
        self._host = gpio._host
        self._warns = True

    def _pin(self, channel: int) -> HostPin:
        numbering = self._gpio.getmode()
        if numbering is None:
            raise RuntimeError(
                "Please set pin numbering mode using GPIO.setmode(GPIO.BOARD) or "
                "GPIO.setmode(GPIO.BCM)"
            )
        if channel not in (_BCM_CHANNELS if numbering == self._gpio.BCM else _BOARD_CHANNELS):
            raise ValueError("The channel sent is invalid on a Raspberry Pi")
        return self._host.pin(channel)

    def setmode(self, mode: int, /) -> None:
        if self._gpio.getmode() not in (None, operator.index(mode)):
            raise ValueError("A different mode has already been set!")
        if mode not in (self._gpio.BOARD, self._gpio.BCM):
            raise ValueError("An invalid mode was passed to setmode()")
        self._gpio.setmode(mode)

    def setwarnings(self, enabled: bool, /) -> None:
        self._warns = bool(operator.index(enabled))

    def setup(
        self, channel: object, direction: int, pull_up_down: int = 20, initial: int = -1
    ) -> None:
        gpio = self._gpio
        direction, pull, initial = map(operator.index, (direction, pull_up_down, initial))
        channels = _channels(channel)
        if direction not in (gpio.IN, gpio.OUT):
            raise ValueError("An invalid direction was passed to setup()")
        if direction == gpio.OUT and pull != gpio.PUD_OFF:
            raise ValueError("pull_up_down parameter is not valid for outputs")
        if direction == gpio.IN and initial != -1:
            raise ValueError("initial parameter is not valid for inputs")
        if pull not in (gpio.PUD_OFF, gpio.PUD_DOWN, gpio.PUD_UP):
            raise ValueError(
                "Invalid value for pull_up_down - should be either PUD_OFF, PUD_UP or PUD_DOWN"
            )
        for each in channels:
            self._pin(each)
            gpio.setup(each, direction, pull, initial if initial in (0, 1) else None)

    def output(self, channel: object, value: object, /) -> None:
        channels = _channels(channel)
        many = "an integer/boolean or a list/tuple of integers/booleans"
        values = _integers("Value", value, "an integer or boolean", many)
        if isinstance(value, int):
            values *= len(channels)
        elif isinstance(channel, int) or len(values) != len(channels):
            raise RuntimeError("Number of channels != number of values")
        for each, level in zip(channels, values):
            if self._pin(each).mode != self._gpio.OUT:
                raise RuntimeError("The GPIO channel has not been set up as an OUTPUT")
            self._gpio.output(each, level)

    def input(self, channel: int, /) -> int:
        pin = self._pin(operator.index(channel))
        if pin.mode not in (self._gpio.IN, self._gpio.OUT):
            raise RuntimeError("You must setup() the GPIO channel first")
        return self._host.read(pin)

    def gpio_function(self, channel: int, /) -> int:
        mode = self._pin(operator.index(channel)).mode
        return self._gpio.IN if mode is None else mode

    def cleanup(self, channel: object = _ALL) -> None:
        set_up = (self._gpio.IN, self._gpio.OUT)
        pins = list(self._host.pins.values())
        if channel is not _ALL:
            channels = _channels(channel)
            ever_set_up = any(pin.was_output or pin.mode in set_up for pin in pins)
            pins = [self._pin(each) for each in channels] if ever_set_up else []
        found: list[Any] = [pin.id for pin in pins if pin.mode in set_up]
        self._gpio.cleanup(found)
        if found and channel is _ALL:
            self._gpio._numbering = None
        if not found and self._warns:
            message = "No channels have been set up yet - nothing to clean up!"
            warnings.warn(message, RuntimeWarning, stacklevel=2)

    def PWM(self, channel: int, frequency: float, /) -> PWM:
        pin = self._pin(operator.index(channel))
        if pin.mode != self._gpio.OUT:
            raise RuntimeError("You must setup() the GPIO channel as an output first")
        if pin.wire:
            raise not_simulated(f"PWM on the chip's {pin.wire.upper()} pin")
        return PWM(frequency)


def rpi_modules(gpio: GPIO) -> dict[str, ModuleType]:
    members = {**members_of(gpio), **members_of(RPiGPIO(gpio))}
    members["RPI_INFO"] = {"P1_REVISION": RPiGPIO.RPI_REVISION, "TYPE": "Unknown"}
    del members["installed"]
    edges = "add_event_callback add_event_detect event_detected remove_event_detect wait_for_edge"
    made = module("RPi.GPIO", members, edges)
    return {"RPi": module("RPi", {"GPIO": made, "__path__": []}), "RPi.GPIO": made}
