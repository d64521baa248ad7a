"""The pins of the computer that runs a driver, which all the stand-ins share."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ._convert import to_level, to_ns
from ._notes import StartLevels

if TYPE_CHECKING:
    from ._chip import Chip

# Assumed, for an interpreter on a slow board. No datasheet asks for a longer pulse of WR or RD.
PIN_CALL_NS = 7000
# The mode of a pin that SPI hardware has taken over. RPi.GPIO's gpio_function gives this number.
SPI_MODE = 41


@dataclass
class HostPin:
    id: object
    wire: str | None = None
    mode: int | None = None  # in the terms of the stand-in; None until it is set up
    drives: bool = False
    latch: bool | None = None  # None until the driver gives it a level
    pulled_up: bool = False
    was_output: bool = False


class Host:
    def __init__(
        self,
        chip: Chip,
        id_types: tuple[type, ...],
        pin_call_ns: float,
        outputs_start_low: bool,
        wires: Mapping[str, object],
    ) -> None:
        self.chip = chip
        self.pins: dict[object, HostPin] = {}
        self.wires: dict[str, HostPin] = {}
        self.notes = chip._notes
        self._id_types = id_types
        self._call_ns = to_ns("pin_call_ns", pin_call_ns)
        self._starts_low = to_level("outputs_start_low", outputs_start_low)
        self._start_levels = StartLevels(chip, self._starts_low)
        for wire, pin_id in wires.items():
            if pin_id is None and wire in ("rd", "irq"):
                continue
            pin = self.pin(pin_id, wire)
            if pin.wire:
                raise ValueError(f"{pin.wire} and {wire} cannot both be on pin {pin_id!r}")
            pin.wire, self.wires[wire] = wire, pin
        self.notes.hosts.append(self)

    def pin(self, pin_id: object, what: str = "a pin") -> HostPin:
        """Pins that are not wired to the chip exist too, for the likes of a backlight."""
        if isinstance(pin_id, bool) or not isinstance(pin_id, self._id_types):
            expected = " or ".join(each.__name__ for each in self._id_types)
            raise TypeError(f"{what} must be given as {expected}, not {pin_id!r}")
        if isinstance(pin_id, int) and pin_id < 0:
            raise ValueError(f"{what} cannot have the negative number {pin_id}")
        if pin_id not in self.pins:
            self.pins[pin_id] = HostPin(pin_id)
        return self.pins[pin_id]

    def latch(self, pin: HostPin) -> bool:
        """The level that a pin has as an output."""
        return not self._starts_low if pin.latch is None else pin.latch

    def show(self, pin: HostPin) -> None:
        """Show the chip a pin's new state. The chip pulls up a line that is not driven."""
        level = self.latch(pin) or not pin.drives
        pin.was_output |= pin.drives
        if pin.wire == "data":
            self.chip.drive(data=level, data_output=pin.drives)
        elif pin.wire in ("cs", "wr", "rd"):
            self.chip.drive(**{pin.wire: level})
        if pin.wire:
            self._start_levels.watch(pin.wire, None if pin.drives and pin.latch is None else level)

    def sense(self, pin: HostPin) -> int:
        if pin.wire == "data":
            return int(self.chip.data)
        if pin.wire == "irq":
            return int(self.chip.irq_n)
        return int(self.latch(pin) if pin.drives else pin.pulled_up or pin.wire is not None)

    # These two are a driver's calls, so they take time.

    def update(self, pin: HostPin) -> None:
        self.show(pin)
        self.chip.delay_ns(self._call_ns)

    def read(self, pin: HostPin) -> int:
        self.chip.delay_ns(self._call_ns)
        return self.sense(pin)
