"""The `time` modules of CPython and MicroPython, running on the chip's time."""

from __future__ import annotations

import calendar
import operator
import time
from collections.abc import Sequence
from types import ModuleType
from typing import TYPE_CHECKING

from ._convert import to_ns
from ._modules import members_of, module

if TYPE_CHECKING:
    from ._chip import Chip

US, MS, SECOND = 10**3, 10**6, 10**9
# MicroPython promises only a power of two. This is the one of its 32-bit ports.
TICKS_PERIOD = 1 << 30


class _Clock:
    def __init__(self, chip: Chip) -> None:
        self._chip = chip
        self._date_ns = time.time_ns() - chip.time_ns
        self._last_read_ns = -1

    def _read(self, unit_ns: int = 1, origin_ns: int = 0) -> int:
        """Time passes between two readings in a row, so that a loop that polls the clock ends."""
        if self._chip.time_ns == self._last_read_ns:
            self._chip.delay_ns(max(US, unit_ns // 100))
        self._last_read_ns = self._chip.time_ns
        return (origin_ns + self._last_read_ns) // unit_ns

    def sleep(self, seconds: float) -> None:
        self._chip.sleep(seconds)

    def time_ns(self) -> int:
        return self._read(origin_ns=self._date_ns)


class LinuxTime(_Clock):
    def time(self) -> float:
        return self.time_ns() / SECOND

    def monotonic_ns(self) -> int:
        return self._read()

    def monotonic(self) -> float:
        return self._read() / SECOND

    perf_counter, perf_counter_ns = monotonic, monotonic_ns


class MicroPythonTime(_Clock):
    def sleep_ms(self, ms: float) -> None:
        self._sleep("ms", ms, MS)

    def sleep_us(self, us: float) -> None:
        self._sleep("us", us, US)

    def _sleep(self, unit: str, count: float, unit_ns: int) -> None:
        if isinstance(count, float):
            # Not the board's TypeError, because released tests may pass a float.
            message = f"MicroPython's sleep_{unit} raises a TypeError for {count}. Pass it an int."
            self._chip._notes.add("float-delay", self._chip.time_ns, message)
        elif isinstance(count, int):
            count = max(int(count), 0)  # The time left until a deadline may be negative.
        self._chip.delay_ns(to_ns(unit, count, unit_ns))

    def ticks_ms(self) -> int:
        return self._read(MS) % TICKS_PERIOD

    def ticks_us(self) -> int:
        return self._read(US) % TICKS_PERIOD

    ticks_cpu = ticks_us

    def ticks_add(self, ticks: int, delta: int) -> int:
        if abs(operator.index(delta)) >= TICKS_PERIOD // 2:
            raise OverflowError("ticks interval overflow")
        return (ticks + delta) % TICKS_PERIOD

    def ticks_diff(self, ticks1: int, ticks2: int) -> int:
        return (ticks1 - ticks2 + TICKS_PERIOD // 2) % TICKS_PERIOD - TICKS_PERIOD // 2

    def time(self) -> int:
        return self._read(SECOND, self._date_ns)

    def gmtime(self, secs: int | None = None) -> tuple[int, ...]:
        return time.gmtime(self.time() if secs is None else secs)[:8]

    localtime = gmtime

    def mktime(self, date: Sequence[int]) -> int:
        return calendar.timegm(tuple(date))


def time_module(clock: _Clock) -> ModuleType:
    """It keeps the rest of the real module, for the libraries that are imported with a driver."""
    return module("time", {**vars(time), **members_of(clock)})
