"""The chip on its bus."""

from __future__ import annotations

import dataclasses
import os
from collections.abc import Iterable
from typing import Any

from ._convert import LAST_NS, from_c, name_to_c, set_bits, table, to_level, to_ns
from ._glass import Glass
from ._gpio import GPIO
from ._host import PIN_CALL_NS, Host
from ._machine import PinId
from ._micropython import MicroPython
from ._native import ffi, lib
from ._notes import IDS, Notes
from ._results import Diagnostic, Field, Settings

_SOURCES = {lib.HT162X_CRYSTAL: "crystal", lib.HT162X_RC: "rc", lib.HT162X_EXTERNAL: "external"}


class Chip:
    """A chip that has just been powered on, with its bus idle. Its time is simulated.

    `name` is a chip such as "ht1621", and `glass` a built-in panel's name or a panel file.
    `vdd` is 3, 3.3 or 5, and picks the timing limits. With `assume_init` the chip starts as if it
    had received SYS EN, LCD ON and BIAS 1/3 4 COM.
    """

    def __init__(
        self,
        name: str = "ht1621",
        glass: str | os.PathLike[str] | None = None,
        *,
        vdd: float = 5,
        assume_init: bool = False,
    ) -> None:
        self._model = lib.ht162x_chip_find(name_to_c("name", name))
        if not self._model:
            if alike := lib.chip_with_same_number(name_to_c("name", name)):
                raise ValueError(
                    f"there is no chip {name!r}: if it is a clone, try {from_c(alike.name)}"
                )
            known = ", ".join(from_c(chip.name) for chip in table(lib.ht162x_chip_at))
            raise ValueError(f"there is no chip {name!r}: the chips are {known}")
        if vdd not in (3, 3.3, 5):
            raise ValueError(f"vdd must be 3, 3.3 or 5, not {vdd!r}")
        config = ffi.new("ht162x_sim_config *", {"chip": self._model, "vdd": int(vdd)})
        config.assume_init = to_level("assume_init", assume_init)
        self._glass = None if glass is None else Glass(glass, self._model)
        if self._glass:
            config.wired = self._glass.wired
        self._sim = ffi.new("ht162x_sim *")
        lib.ht162x_sim_init(self._sim, config)
        self._notes = Notes()

    def __repr__(self) -> str:
        shown = f" showing {self.text!r}" if self._glass else ""
        return f"<ht162x.Chip {self.name} at {self.time_ns} ns{shown}>"

    def gpio(
        self,
        *,
        cs: int,
        wr: int,
        data: int,
        rd: int | None = None,
        irq: int | None = None,
        pin_call_ns: float = PIN_CALL_NS,
        outputs_start_low: bool = False,
    ) -> GPIO:
        """A stand-in for RPi.GPIO, wired to the chip at these channels.

        Each call that sets or reads a pin takes `pin_call_ns`. An output that has not been given a
        level is high, or with `outputs_start_low` low, as on most boards.
        """
        wires = {"cs": cs, "wr": wr, "data": data, "rd": rd, "irq": irq}
        return GPIO(Host(self, (int,), pin_call_ns, outputs_start_low, wires))

    def micropython(
        self,
        *,
        cs: PinId,
        wr: PinId,
        data: PinId,
        rd: PinId | None = None,
        irq: PinId | None = None,
        pin_call_ns: float = PIN_CALL_NS,
        outputs_start_low: bool = False,
    ) -> MicroPython:
        """A stand-in for a MicroPython board, wired to the chip at these pin ids.

        Each call that sets or reads a pin takes `pin_call_ns`. An output that has not been given a
        level is high, or with `outputs_start_low` low, as on most boards.
        """
        wires = {"cs": cs, "wr": wr, "data": data, "rd": rd, "irq": irq}
        return MicroPython(Host(self, (int, str, tuple), pin_call_ns, outputs_start_low, wires))

    def drive(
        self,
        *,
        cs: int | None = None,
        wr: int | None = None,
        rd: int | None = None,
        data: int | None = None,
        data_output: bool | None = None,
        at_ns: float | None = None,
    ) -> None:
        """Set the levels of the given pins together, now or at the later time `at_ns`.

        `data_output` says whether the host drives DATA. Until it is first given, a low DATA
        counts as driven and a high one as released.
        """
        time_ns = self.time_ns if at_ns is None else to_ns("at_ns", at_ns)
        if time_ns < self.time_ns:
            raise ValueError(f"at_ns is {at_ns}, but the chip is already at {self.time_ns} ns")
        pins = self._sim.pins
        for name, bit, level in (
            ("cs", lib.HT162X_CS, cs),
            ("wr", lib.HT162X_WR, wr),
            ("rd", lib.HT162X_RD, rd),
            ("data", lib.HT162X_DATA, data),
        ):
            if level is not None:
                pins = pins | bit if to_level(name, level) else pins & ~bit
        if data_output is not None:
            output = to_level("data_output", data_output)
            lib.ht162x_sim_drive(self._sim, time_ns, self._sim.pins)
            lib.ht162x_sim_set_data_output(self._sim, output)
        lib.ht162x_sim_drive(self._sim, time_ns, pins)

    def spi_write(
        self, data: Iterable[int], *, hz: int, mode: int = 3, lsb_first: bool = False
    ) -> None:
        """Send bytes as an SPI master with SCK on WR and MOSI on DATA would. CS is left alone."""
        if not isinstance(data, Iterable) or isinstance(data, str):
            raise TypeError(f"data must be bytes or a list of them, not {data!r}")
        if not isinstance(hz, int) or not isinstance(mode, int):
            raise TypeError(f"hz and mode must be ints, not {hz!r} and {mode!r}")
        if not 0 < hz < 2**32 or not 0 <= mode <= 3:
            raise ValueError(f"hz must be 1 to 2**32 - 1 and mode 0 to 3, not {hz} and {mode}")
        spi = {"hz": hz, "mode": mode, "lsb_first": to_level("lsb_first", lsb_first)}
        content = bytes(data)
        self._notes.test_drives_spi = True
        lib.ht162x_sim_spi_write(self._sim, ffi.new("ht162x_spi *", spi), content, len(content))

    def delay_ns(self, ns: float) -> None:
        """Let simulated time pass."""
        ns = to_ns("ns", ns)
        if self.time_ns + ns > LAST_NS:
            raise ValueError("simulated time cannot go beyond 292 years")
        lib.ht162x_sim_delay_ns(self._sim, ns)

    def sleep(self, seconds: float) -> None:
        """Let simulated time pass. This can replace `time.sleep` in a driver."""
        self.delay_ns(to_ns("seconds", seconds, 10**9))

    def allow(self, *ids: str) -> None:
        """Accept these warnings, past or future. They leave `warnings`, but not `diagnostics`."""
        known = [from_c(each) for each in table(lib.ht162x_diagnostic_id_at)] + list(IDS)
        for each in ids:
            if each in IDS:
                self._notes.allowed.add(each)
            elif not lib.ht162x_sim_allow(self._sim, name_to_c("an id", each)):
                raise ValueError(f"there is no diagnostic {each!r}: the ids are {', '.join(known)}")

    @property
    def name(self) -> str:
        """The model's name, even if the chip was asked for by an alias."""
        return from_c(self._model.name)

    @property
    def time_ns(self) -> int:
        """The simulated time since power-on."""
        return int(lib.ht162x_sim_time_ns(self._sim))

    @property
    def data(self) -> bool:
        """The level on DATA, whoever drives it."""
        return bool(lib.ht162x_sim_data(self._sim))

    @property
    def drives_data(self) -> bool:
        """Whether the chip is driving DATA."""
        return bool(lib.ht162x_sim_drives_data(self._sim))

    @property
    def irq_n(self) -> bool:
        """The level on IRQ, with a pull-up."""
        return bool(lib.ht162x_sim_irq_n(self._sim))

    @property
    def ram(self) -> bytes:
        """A copy of the RAM, one nibble a byte, with D0 in bit 0."""
        return bytes(ffi.buffer(lib.ht162x_sim_ram(self._sim), self._model.nibbles))

    @property
    def pixels(self) -> frozenset[tuple[int, int]]:
        """The lit pixels as (SEG, COM) pairs. None is lit while the LCD is off."""
        return set_bits(self._picture())

    @property
    def text(self) -> str:
        """What the glass reads. A dark character is a blank, and an unknown pattern a "?"."""
        return self._needed_glass().text(self._picture())

    @property
    def icons(self) -> dict[str, bool]:
        """Whether each icon of the glass is lit, by name."""
        return self._needed_glass().icons(self._picture())

    @property
    def fields(self) -> dict[str, Field]:
        """What each field and bar of the glass shows, by name."""
        return self._needed_glass().fields(self._picture())

    @property
    def settings(self) -> Settings:
        """Everything that commands have set."""
        settings = lib.ht162x_sim_settings(self._sim)
        values = {each.name: getattr(settings, each.name) for each in dataclasses.fields(Settings)}
        values["source"] = _SOURCES[settings.source]
        return Settings(**values)

    @property
    def diagnostics(self) -> list[Diagnostic]:
        """The notes and warnings if the traffic ended now, in order of time."""
        found = ffi.new("ht162x_diagnostic[]", lib.HT162X_MAX_DIAGNOSTICS)
        of_bus = [
            Diagnostic(
                from_c(each.id),
                "warning" if each.severity == lib.HT162X_WARNING else "note",
                from_c(each.message),
                each.count,
                each.time_ns,
                each.allowed,
            )
            for each in found[0 : lib.ht162x_sim_diagnose(self._sim, found)]
        ]
        return sorted(self._notes.at_end(self.time_ns) + of_bus, key=lambda each: each.time_ns)

    @property
    def warnings(self) -> list[Diagnostic]:
        """The warnings that have not been allowed."""
        return [d for d in self.diagnostics if d.severity == "warning" and not d.allowed]

    def _picture(self) -> Any:
        return ffi.new("ht162x_pixels *", lib.ht162x_sim_pixels(self._sim))

    def _needed_glass(self) -> Glass:
        if not self._glass:
            raise ValueError('this chip has no glass: give it one, as in Chip(glass="pdc6x1")')
        return self._glass
