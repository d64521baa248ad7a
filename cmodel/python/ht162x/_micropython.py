"""A MicroPython board: its modules, and the names that its compiler knows without an import."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from types import ModuleType
from typing import Any, Literal, NoReturn, TypeVar

from ._convert import to_ns
from ._host import Host
from ._machine import PWM, SPI, Pin, SoftSPI
from ._modules import install, module, not_simulated
from ._time import MS, US, MicroPythonTime, time_module

T = TypeVar("T")

# MicroPython has these under a second name too, such as ustruct.
_STANDARD_MODULES = "array binascii collections errno io json os random re struct sys"
_MISSING_MODULES = "esp esp32 framebuf neopixel network rp2 stm uasyncio uctypes"
_MISSING_IN_MACHINE = (
    "ADC DAC I2C I2S RTC SDCard Signal SoftI2C Timer TouchPad UART WDT bitstream deepsleep "
    "lightsleep mem8 mem16 mem32 reset reset_cause soft_reset time_pulse_us unique_id"
)
_MISSING_IN_MICROPYTHON = (
    "asm_rv32 asm_thumb asm_xtensa heap_lock heap_unlock kbd_intr mem_info opt_level qstr_info "
    "schedule stack_use"
)
_MISSING_IN_PYB = "ADC ExtInt I2C LED RTC SPI Switch Timer UART"


def _unchanged(value: T) -> T:
    return value


def _ignore(*_: object) -> None:
    pass


def _set_frequency(hz: int | None = None) -> None:
    """The board's speed comes only from pin_call_ns."""
    if hz is None:
        raise not_simulated("reading machine.freq()")


class _Pointer:
    """Viper's ptr8, ptr16 and ptr32, which keep only the bits that fit."""

    def __init__(self, item: Literal["B", "H", "I"], buffer: Any) -> None:
        if isinstance(buffer, int):
            raise not_simulated("a pointer to an address")
        self._items: Any = memoryview(buffer).cast("B").cast(item)

    def __getitem__(self, index: int) -> int:
        return int(self._items[index])

    def __setitem__(self, index: int, value: int) -> None:
        self._items[index] = value % 256**self._items.itemsize


def _untyped_pointer(_: object) -> NoReturn:
    raise not_simulated("viper's ptr()")


_VIPER_TYPES = {
    "ptr": _untyped_pointer,
    "ptr8": partial(_Pointer, "B"),
    "ptr16": partial(_Pointer, "H"),
    "ptr32": partial(_Pointer, "I"),
    "uint": lambda value: int(value) % 2**32,
}


class MicroPython:
    """What `Chip.micropython` returns: `machine`'s classes, and delays in the chip's time."""

    def __init__(self, host: Host) -> None:
        self._chip = host.chip
        self.Pin: type[Pin] = type("Pin", (Pin,), {"_host": host})
        self.SPI: type[SPI] = type("SPI", (SPI,), {"_host": host, "_masters": {}})
        self.SoftSPI: type[SoftSPI] = type("SoftSPI", (SoftSPI,), {"_host": host})
        self.PWM: type[PWM] = type("PWM", (PWM,), {"_host": host})

    def sleep_us(self, us: float) -> None:
        """Let microseconds pass."""
        self._chip.delay_ns(to_ns("us", us, US))

    def sleep_ms(self, ms: float) -> None:
        """Let milliseconds pass."""
        self._chip.delay_ns(to_ns("ms", ms, MS))

    @contextmanager
    def installed(self) -> Iterator[MicroPython]:
        """Let an unchanged driver be imported and run inside a `with` block.

        It finds machine, micropython, pyb, time and utime, and can use const and micropython's
        decorators without an import. Modules that are first imported in the block are forgotten
        after it, so that a driver is wired anew to the next chip.
        """
        modules = self._modules()
        built_in = {"const": _unchanged, "micropython": modules["micropython"], **_VIPER_TYPES}
        with install(modules, _MISSING_MODULES, built_in):
            yield self

    def _modules(self) -> dict[str, ModuleType]:
        clock = MicroPythonTime(self._chip)
        # No interrupt is simulated, so there is none to hold off.
        shared = {"Pin": self.Pin, "disable_irq": lambda: 0, "enable_irq": _ignore}
        machine = {"SPI": self.SPI, "SoftSPI": self.SoftSPI, "PWM": self.PWM, **shared}
        machine.update(idle=partial(self.sleep_ms, 1), freq=_set_frequency)
        pyb = {"delay": clock.sleep_ms, "udelay": clock.sleep_us, **shared}
        pyb.update(millis=clock.ticks_ms, micros=clock.ticks_us)
        micropython: dict[str, object] = {"alloc_emergency_exception_buf": _ignore}
        micropython.update(dict.fromkeys(("const", "native", "viper", "bytecode"), _unchanged))
        modules = {
            "machine": module("machine", machine, _MISSING_IN_MACHINE),
            "micropython": module("micropython", micropython, _MISSING_IN_MICROPYTHON),
            "pyb": module("pyb", pyb, _MISSING_IN_PYB),
            "time": time_module(clock),
        }
        modules.update({"u" + name: modules[name] for name in ("machine", "time")})
        modules.update({"u" + name: import_module(name) for name in _STANDARD_MODULES.split()})
        return modules
