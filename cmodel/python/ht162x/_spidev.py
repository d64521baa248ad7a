"""The stand-in for spidev, with the limits of a Raspberry Pi's SPI0."""

from __future__ import annotations

import errno
import os
from collections.abc import Iterable
from types import ModuleType
from typing import Any, ClassVar

from ._host import SPI_MODE, Host
from ._modules import module, not_simulated
from ._spi import Master

_PATHS = ("/dev/spidev0.0", "/dev/spidev0.1")
# CE1, SCLK and MOSI, in BCM and in BOARD numbers.
_SECOND_DEVICE_PINS = ((7, 11, 10), (26, 23, 19))
_MAX_HZ, _MAX_BYTES = 125_000_000, 4096
_CS_MARGIN_NS = 1000  # assumed, for the kernel's work on each side of an edge of CS
_FLAGS = ("cshigh", "loop", "lsbfirst", "no_cs", "read0", "threewire")
_DEFAULTS = {"mode": 0, "bits_per_word": 8, "max_speed_hz": _MAX_HZ, **dict.fromkeys(_FLAGS, False)}


def _os_error(code: int, why: str) -> OSError:
    return OSError(code, f"{os.strerror(code)} ({why})")


def _check_setting(name: str, value: Any) -> None:
    kind, called = (bool, "boolean") if name in _FLAGS else (int, "an integer")
    if not isinstance(value, kind):
        raise TypeError(f"The {name} attribute must be {called}")
    if name == "mode" and not 0 <= value <= 3:
        raise TypeError("The mode attribute must be an integer between 0 and 3.")
    if name == "bits_per_word" and not 8 <= value <= 32:
        raise TypeError("invalid bits_per_word (8 to 32)")
    if name == "max_speed_hz" and value <= 0:
        raise _os_error(errno.EINVAL, "max_speed_hz must be positive")
    if name in ("bits_per_word", "loop", "lsbfirst") and value != _DEFAULTS[name]:
        raise _os_error(errno.EINVAL, f"a Raspberry Pi does not support {name} = {value}")
    if name == "threewire" and value:
        raise not_simulated("spidev's threewire")


def _to_bytes(values: Iterable[int], limited: bool = True) -> bytes:
    values = list(values)
    if not values:
        raise TypeError("Empty argument list.")
    if limited and len(values) > _MAX_BYTES:
        raise OverflowError(f"Argument list size exceeds {_MAX_BYTES} bytes.")
    for value in values:
        if not isinstance(value, int):
            raise TypeError(f"Non-Int/Long value in arguments: {value!r}.")
    return bytes(value & 0xFF for value in values)


class _Device:
    """What the kernel keeps, even while the device is closed."""

    def __init__(self, host: Host, path: str, chip_path: str) -> None:
        self.settings: dict[str, Any] = dict(_DEFAULTS)
        self._host, self._path, self._chip_path = host, path, chip_path
        self._master = Master(host, host.wires["wr"], host.wires["data"], None, True, _MAX_HZ)

    def rest(self) -> None:
        """Put the lines at their idle levels. A pin that the driver set up as GPIO stays so."""
        master = self._master
        master.polarity, master.phase = map(bool, divmod(self.settings["mode"], 2))
        for wire, level in ("wr", master.polarity), ("data", False):
            if self._host.wires[wire].mode in (None, SPI_MODE):
                master.take(self._host.wires[wire], level)
        self._select(False)

    def _select(self, active: bool) -> None:
        cs = self._host.wires["cs"]
        reaches_cs = self._path == self._chip_path and cs.mode in (None, SPI_MODE)
        if reaches_cs and not self.settings["no_cs"]:
            self._master.take(cs, active == self.settings["cshigh"])
        self._host.chip.delay_ns(_CS_MARGIN_NS)

    def transfer(self, data: bytes, hz: int = 0, delay_us: int = 0) -> None:
        self._note_unselected()
        self._master.hz = min(hz or self.settings["max_speed_hz"], _MAX_HZ)
        for start in range(0, len(data), _MAX_BYTES):
            self.rest()
            self._select(True)
            self._master.transfer(data[start : start + _MAX_BYTES])
            self._host.chip.delay_ns(_CS_MARGIN_NS + 1000 * delay_us)
            self._select(False)

    def _note_unselected(self) -> None:
        cs = self._host.wires["cs"]
        if cs.mode not in (None, SPI_MODE) or (self._path != self._chip_path and cs.was_output):
            return  # The driver selects the chip itself, or is talking to another device.
        if self._path != self._chip_path:
            why = f"The driver uses {self._path}, but the chip is on {self._chip_path}."
        elif self.settings["no_cs"]:
            why = f"The driver has set no_cs, but does not drive cs={cs.id} itself."
        else:
            return
        self._host.notes.add("pin-not-driven", self._host.chip.time_ns, why)


class SpiDev:
    """spidev.SpiDev. MISO is not wired, so it reads zeros."""

    __slots__ = ("_device",)
    _devices: ClassVar[dict[str, _Device]]

    def __init__(self, bus: int = -1, client: int = -1) -> None:
        self._device: _Device | None = None
        if bus >= 0:
            self.open(bus, client)

    def __enter__(self) -> SpiDev:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __getattr__(self, name: str) -> Any:
        if name not in _DEFAULTS:
            raise AttributeError(f"SpiDev.{name} does not exist, or is not simulated by ht162x")
        return self._device.settings[name] if self._device else type(_DEFAULTS[name])()

    def __setattr__(self, name: str, value: object) -> None:
        if name in _DEFAULTS:
            _check_setting(name, value)
            device = self._opened()
            device.settings[name] = value
            device.rest()
        else:
            super().__setattr__(name, value)

    def _opened(self) -> _Device:
        if not self._device:
            raise _os_error(errno.EBADF, "call open() first")
        return self._device

    def open(self, bus: int, device: int) -> None:
        self.open_path(f"/dev/spidev{bus:d}.{device:d}")

    def open_path(self, path: str | os.PathLike[str]) -> None:
        if os.fspath(path) not in self._devices:
            raise _os_error(errno.ENOENT, f"ht162x simulates {' and '.join(_PATHS)}, not {path}")
        self._device = self._devices[os.fspath(path)]
        self._device.rest()

    def close(self) -> None:
        self._device = None

    def readbytes(self, count: int, /) -> list[int]:
        return list(self.xfer([0] * min(max(count, 1), _MAX_BYTES)))

    def writebytes(self, values: Iterable[int], /) -> None:
        self._opened().transfer(_to_bytes(values))

    def writebytes2(self, values: Any, /) -> None:
        try:
            data = bytes(memoryview(values))
        except TypeError:
            data = _to_bytes(values, limited=False)
        self._opened().transfer(data)

    def xfer(self, values: Iterable[int], /, *options: int) -> list[int] | tuple[int, ...]:
        """As in spidev, a list is overwritten with the answer."""
        answer = self._exchange(_to_bytes(values), *options)
        if isinstance(values, list):
            values[:] = answer
            return values
        return answer if isinstance(values, tuple) else list(answer)

    xfer2 = xfer

    def xfer3(self, values: Iterable[int], /, *options: int) -> tuple[int, ...]:
        return self._exchange(_to_bytes(values, limited=False), *options)

    def _exchange(
        self, data: bytes, speed_hz: int = 0, delay_usecs: int = 0, bits_per_word: int = 0
    ) -> tuple[int, ...]:
        _check_setting("bits_per_word", bits_per_word or 8)
        _check_setting("max_speed_hz", speed_hz or _MAX_HZ)
        self._opened().transfer(data, speed_hz, delay_usecs)
        return (0,) * len(data)


def spidev_module(host: Host) -> ModuleType:
    wiring = tuple(host.wires[wire].id for wire in ("cs", "wr", "data"))
    chip_path = _PATHS[wiring in _SECOND_DEVICE_PINS]
    devices = {path: _Device(host, path, chip_path) for path in _PATHS}
    wired = type("SpiDev", (SpiDev,), {"__slots__": (), "_devices": devices})
    return module("spidev", {"SpiDev": wired, "__version__": "3.8"})
