"""The stand-in for RPi.GPIO."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from types import ModuleType
from typing import Any

from ._convert import to_level
from ._host import Host, HostPin
from ._modules import install
from ._rpi_gpio import rpi_modules
from ._spidev import spidev_module
from ._time import LinuxTime, time_module


def _as_list(one_or_many: Any) -> list[Any]:
    return list(one_or_many) if isinstance(one_or_many, (list, tuple)) else [one_or_many]


class GPIO:
    """What `Chip.gpio` returns, to be used in place of the RPi.GPIO module."""

    LOW, HIGH = 0, 1
    OUT, IN = 0, 1
    BOARD, BCM = 10, 11
    PUD_OFF, PUD_DOWN, PUD_UP = 20, 21, 22

    def __init__(self, host: Host) -> None:
        self._host = host
        self._numbering: int | None = None

    def setmode(self, mode: int) -> None:
        """Note the numbering. Channels are matched to the wiring by number, in either one."""
        if mode not in (self.BOARD, self.BCM):
            raise ValueError(f"the mode must be BOARD or BCM, not {mode!r}")
        self._numbering = mode

    def getmode(self) -> int | None:
        """The numbering that was set, if any."""
        return self._numbering

    def setwarnings(self, enabled: bool) -> None:
        """Do nothing, because no other program can be using these channels."""

    def setup(
        self,
        channel: int | Sequence[int],
        direction: int,
        pull_up_down: int = PUD_OFF,
        initial: int | None = None,
    ) -> None:
        """Make channels inputs or outputs. An output keeps its last level."""
        if direction not in (self.IN, self.OUT):
            raise ValueError(f"the direction must be IN or OUT, not {direction!r}")
        if pull_up_down not in (self.PUD_OFF, self.PUD_DOWN, self.PUD_UP):
            raise ValueError(f"pull_up_down must be a PUD_ constant, not {pull_up_down!r}")
        for pin in self._pins(channel):
            if initial is not None and initial != -1:
                pin.latch = to_level("initial", initial)
            pin.mode, pin.drives = direction, direction == self.OUT
            pin.pulled_up = pull_up_down == self.PUD_UP
            self._host.update(pin)

    def output(self, channel: int | Sequence[int], value: int | Sequence[int]) -> None:
        """Set outputs one after another, to one level or to a level each."""
        pins = self._pins(channel)
        values = _as_list(value if isinstance(value, (list, tuple)) else [value] * len(pins))
        levels = [to_level("value", each) for each in values]
        if len(levels) != len(pins):
            raise RuntimeError(f"there are {len(pins)} channels, but {len(levels)} values")
        if not all(pin.drives for pin in pins):
            raise RuntimeError(f"channel {channel} has not been set up as an output")
        for pin, level in zip(pins, levels):
            pin.latch = level
            self._host.update(pin)

    def input(self, channel: int) -> int:
        """The level on a channel."""
        pin = self._host.pin(channel, "a channel")
        if pin.mode is None:
            raise RuntimeError(f"channel {channel} has not been set up")
        return self._host.read(pin)

    def gpio_function(self, channel: int) -> int:
        """Whether a channel is IN or OUT."""
        return self.OUT if self._host.pin(channel, "a channel").drives else self.IN

    def cleanup(self, channel: int | Sequence[int] | None = None) -> None:
        """Release these channels, or all."""
        if channel is None:
            self._numbering = None
        for pin in self._host.pins.values() if channel is None else self._pins(channel):
            pin.mode, pin.drives = None, False
            self._host.update(pin)

    @contextmanager
    def installed(self) -> Iterator[ModuleType]:
        """Let an unchanged driver be imported and run inside a `with` block.

        It finds RPi.GPIO, which the block is also given, spidev and time. Unlike this object, that
        RPi.GPIO refuses the calls that the real one refuses. Modules that are first imported in
        the block are forgotten after it, so that a driver is wired anew to the next chip.
        """
        modules = rpi_modules(self)
        modules["spidev"] = spidev_module(self._host)
        modules["time"] = time_module(LinuxTime(self._host.chip))
        with install(modules, "gpiod gpiozero lgpio pigpio wiringpi", {}):
            yield modules["RPi.GPIO"]

    def _pins(self, channel: int | Sequence[int]) -> list[HostPin]:
        return [self._host.pin(each, "a channel") for each in _as_list(channel)]
