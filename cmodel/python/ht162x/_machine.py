"""The stand-ins for the classes of MicroPython's `machine` module."""

from __future__ import annotations

import operator
from functools import partialmethod
from typing import Any, ClassVar, NoReturn, Union, overload

from ._host import SPI_MODE, Host, HostPin
from ._modules import not_simulated
from ._spi import Master

PinId = Union[int, str, tuple[Any, ...]]


class _PinNames:
    """Pin.board and Pin.cpu, which have a pin of every name."""

    def __init__(self, pin_class: type[Pin]) -> None:
        self._pin_class = pin_class

    def __getattr__(self, name: str) -> Pin:
        if name.startswith("_"):
            raise AttributeError(name)
        return self._pin_class(name)


class Pin:
    """machine.Pin. Use the wired subclass, `chip.micropython(...).Pin`."""

    IN, OUT, OPEN_DRAIN, ALT, ALT_OPEN_DRAIN, ANALOG = range(6)
    PULL_UP, PULL_DOWN = 1, 2
    DRIVE_0, DRIVE_1, DRIVE_2, DRIVE_3 = range(4)
    IRQ_RISING, IRQ_FALLING, IRQ_LOW_LEVEL, IRQ_HIGH_LEVEL = 1, 2, 4, 8
    OUT_PP, OUT_OD, PULL_NONE = OUT, OPEN_DRAIN, None  # the pyboard's names

    board: ClassVar[_PinNames]
    cpu: ClassVar[_PinNames]
    _host: ClassVar[Host | None] = None

    def __init_subclass__(cls) -> None:
        cls.board = cls.cpu = _PinNames(cls)

    def __init__(
        self,
        id: PinId | Pin,
        mode: int = -1,
        pull: int | None = -1,
        *,
        value: object = None,
        drive: int = 0,
        alt: int = -1,
    ) -> None:
        if self._host is None:
            raise TypeError("this Pin is not wired to a chip: use chip.micropython(...).Pin")
        self._board = self._host
        self._id: PinId = id._id if isinstance(id, Pin) else id
        self._pin = self._board.pin(self._id)
        self.init(mode, pull, value=value)

    def __repr__(self) -> str:
        return f"Pin({self._id!r})"

    def init(
        self,
        mode: int = -1,
        pull: int | None = -1,
        *,
        value: object = None,
        drive: int = 0,
        alt: int = -1,
    ) -> None:
        """Change what is given. An output keeps its last level. `drive` and `alt` do nothing."""
        if mode not in (-1, None, *range(self.ANALOG + 1)):
            raise ValueError(f"mode must be a constant such as Pin.IN or Pin.OUT, not {mode!r}")
        if pull not in (-1, None, self.PULL_UP, self.PULL_DOWN):
            raise ValueError(f"pull must be Pin.PULL_UP, Pin.PULL_DOWN or None, not {pull!r}")
        pin = self._pin
        if pin.mode == SPI_MODE and mode in (-1, None, self.ALT):
            self._board.update(pin)
            return
        if mode not in (-1, None):
            pin.mode = mode
        if pull != -1:
            pin.pulled_up = pull == self.PULL_UP
        if value is not None:
            pin.latch = bool(value)
        pulls_low = pin.mode == self.OPEN_DRAIN and not self._board.latch(pin)
        pin.drives = pin.mode == self.OUT or pulls_low
        self._board.update(pin)

    @overload
    def value(self, /) -> int: ...
    @overload
    def value(self, level: object, /) -> None: ...
    def value(self, level: object = ..., /) -> int | None:
        """Read the pin, or set it. An input remembers the level for when it becomes an output."""
        if level is ...:
            return self._board.read(self._pin)
        self.init(value=bool(level))
        return None

    __call__ = value

    def on(self) -> None:
        """Set the pin high."""
        self.value(1)

    def off(self) -> None:
        """Set the pin low."""
        self.value(0)

    high, low = on, off

    def toggle(self) -> None:
        """Set the pin to its other level."""
        self.value(not self._board.latch(self._pin))

    def mode(self, mode: int | None = None) -> int | None:
        """Read the mode, or set it."""
        if mode is None:
            return self.ALT if self._pin.mode == SPI_MODE else self._pin.mode or self.IN
        self.init(mode)
        return None

    def pull(self, *_: object) -> NoReturn:
        """Not simulated. Give the pull to `init`."""
        raise not_simulated("Pin.pull()")

    def drive(self, *_: object) -> NoReturn:
        """Not simulated."""
        raise not_simulated("Pin.drive()")

    def irq(self, *args: object, **options: object) -> NoReturn:
        """Not simulated. A driver can poll the chip's IRQ pin."""
        raise not_simulated("Pin.irq()")


def _host_pin(host: Host, pin: PinId | Pin) -> HostPin:
    return pin._pin if isinstance(pin, Pin) else host.pin(pin)


def _to_bytes(buf: Any) -> bytes:
    if isinstance(buf, str):
        return buf.encode()
    try:
        return bytes(memoryview(buf))
    except TypeError:
        raise TypeError(f"object with buffer protocol required, such as bytes: {buf!r}") from None


class _Bus:
    """The methods that SPI and SoftSPI share."""

    MSB, LSB = 0, 1

    _host: ClassVar[Host]
    _master: Master
    _on = True

    def init(
        self,
        baudrate: int | None = None,
        *,
        polarity: int | None = None,
        phase: int | None = None,
        bits: int = 8,
        firstbit: int | None = None,
        sck: PinId | Pin | None = None,
        mosi: PinId | Pin | None = None,
        miso: PinId | Pin | None = None,
    ) -> None:
        """Change what is given."""
        master = self._master
        if bits != 8 and master.in_hardware:
            raise not_simulated(f"SPI with bits={bits}, which only some boards have,")
        if bits != 8:
            raise ValueError("bits must be 8")
        if baudrate is not None:
            if operator.index(baudrate) <= 0:
                raise ValueError(f"baudrate must be positive, not {baudrate}")
            master.hz = baudrate
        for name, level in ("polarity", polarity), ("phase", phase), ("lsb_first", firstbit):
            if level is not None:
                setattr(master, name, bool(level))
        for name, pin in ("sck", sck), ("mosi", mosi), ("miso", miso):
            if pin is not None:
                setattr(master, name, _host_pin(self._host, pin))
        mode = SPI_MODE if master.in_hardware else Pin.OUT
        master.take(master.sck, master.polarity, mode)
        master.take(master.mosi, False, mode)
        if master.miso:
            master.miso.mode, master.miso.drives = Pin.IN, False
            self._host.show(master.miso)
        self._host.update(master.sck)
        self._on = True

    def deinit(self) -> None:
        self._on = not self._master.in_hardware

    def _transfer(self, data: bytes) -> bytes:
        if not self._on:
            raise OSError("this SPI was turned off by deinit(): call init() first")
        return self._master.transfer(data)

    def write(self, buf: object, /) -> None:
        self._transfer(_to_bytes(buf))

    def read(self, nbytes: int, write: int = 0, /) -> bytes:
        return self._transfer(bytes([write & 0xFF]) * nbytes)

    def readinto(self, buf: Any, write: int = 0, /) -> None:
        self.write_readinto(bytes([write & 0xFF]) * memoryview(buf).nbytes, buf)

    def write_readinto(self, write_buf: object, read_buf: Any, /) -> None:
        data, room = _to_bytes(write_buf), memoryview(read_buf).cast("B")
        if len(data) != len(room):
            raise ValueError("buffers must be the same length")
        room[:] = self._transfer(data)


class SPI(_Bus):
    """machine.SPI. Whatever its id, its default pins are those of the chip's WR and DATA."""

    _masters: ClassVar[dict[object, Master]]

    def __init__(self, id: object, baudrate: int | None = None, **options: Any) -> None:
        wires = self._host.wires
        unused = Master(self._host, wires["wr"], wires["data"], None, True, 1_000_000)
        self._master = self._masters.setdefault(id, unused)
        self.init(baudrate, **options)


class SoftSPI(_Bus):
    """machine.SoftSPI."""

    def __init__(self, baudrate: int = 500_000, **options: Any) -> None:
        pins = [options.pop(name, None) for name in ("sck", "mosi", "miso")]
        if None in pins:
            raise ValueError("must specify all of sck/mosi/miso")
        sck, mosi, miso = (_host_pin(self._host, pin) for pin in pins)
        self._master = Master(self._host, sck, mosi, miso, False, baudrate)
        self.init(baudrate, **options)


class PWM:
    """machine.PWM, for a pin that is not the chip's, such as a backlight's. It keeps settings."""

    _host: ClassVar[Host]

    def __init__(self, dest: PinId | Pin, **settings: int) -> None:
        if wire := _host_pin(self._host, dest).wire:
            raise not_simulated(f"PWM on the chip's {wire.upper()} pin")
        self._settings = settings

    def init(self, **settings: int) -> None:
        self._settings.update(settings)

    def deinit(self) -> None:
        self._settings.clear()

    def _access(self, name: str, value: int | None = None) -> int | None:
        if value is None:
            return self._settings.get(name, 0)
        self._settings[name] = value
        return None

    freq = partialmethod(_access, "freq")
    duty = partialmethod(_access, "duty")
    duty_u16 = partialmethod(_access, "duty_u16")
    duty_ns = partialmethod(_access, "duty_ns")
