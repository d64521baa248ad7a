"""Notes on a driver's use of its board, which the chip cannot see from the bus."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from ._results import Diagnostic

if TYPE_CHECKING:
    from ._chip import Chip
    from ._host import Host

IDS = ("start-level", "pin-not-driven", "float-delay")
_ID_BITS = 3


class Notes:
    def __init__(self) -> None:
        self.hosts: list[Host] = []
        self.allowed: set[str] = set()
        self.test_drives_spi = False
        self._found: dict[str, Diagnostic] = {}

    def add(self, id: str, time_ns: int, message: str) -> None:
        first = self._found.get(id, Diagnostic(id, "note", message, 0, time_ns, False))
        self._found[id] = replace(first, count=first.count + 1)

    def at_end(self, time_ns: int) -> list[Diagnostic]:
        found = dict(self._found)
        id = "pin-not-driven"
        for message in self._idle_pins():
            found.setdefault(id, Diagnostic(id, "note", message, 1, time_ns, False))
        return [replace(note, allowed=note.id in self.allowed) for note in found.values()]

    def _idle_pins(self) -> Iterator[str]:
        needed = ("cs",) if self.test_drives_spi else ("cs", "wr", "data")
        for host in self.hosts:
            idle = [host.wires[wire] for wire in needed if not host.wires[wire].was_output]
            others = [repr(pin.id) for pin in host.pins.values() if pin.was_output and not pin.wire]
            if idle and (others or any(pin.latch is not None for pin in idle)):
                names = ", ".join(f"{pin.wire}={pin.id!r}" for pin in idle)
                message = f"The driver never drove {names}. Make each of them an output."
                if others:
                    message += (
                        f" It drove pins that are not wired to the chip ({', '.join(others)}), so "
                        "check that the test numbers the pins as the driver does."
                    )
                yield message


class StartLevels:
    """Follows the bus of a board whose outputs start low, and notes frames that depend on that."""

    def __init__(self, chip: Chip, starts_low: bool) -> None:
        self._chip = chip
        self._starts_low = starts_low
        self._levels: dict[str, bool | None] = dict.fromkeys(("cs", "wr", "data", "rd"), True)
        self._bits = 0
        self._culprit: str | None = None

    def watch(self, wire: str, level: bool | None) -> None:
        """A level of None is that of an output which the driver has not set."""
        before, self._levels[wire] = self._levels.get(wire), level
        if self._levels["cs"]:
            self._bits, self._culprit = 0, None
        elif wire == "wr" and level and not before:
            self._bits += 1
            used = {"cs": self._levels["cs"], "wr": before, "data": self._levels["data"]}
            self._culprit = self._culprit or next((w for w in used if used[w] is None), None)
            if self._culprit and self._bits >= _ID_BITS:
                self._note(self._culprit)
        elif wire == "rd" and before is None and level is False and self._chip.drives_data:
            self._note("rd")

    def _note(self, wire: str) -> None:
        if wire == "cs" and self._levels["cs"] is False:
            message = (
                "CS was never raised before the first frame. A board's outputs usually start low, "
                "so the chip takes the earlier rise of WR as a bit, and that frame is lost. "
                "Set CS high first."
            )
        elif self._starts_low:
            return
        else:
            message = (
                f"A frame depends on the level of {wire.upper()} before the driver has set it. "
                "That is high here, but a board's outputs usually start low."
            )
        if not self._starts_low:
            message += " Pass outputs_start_low=True to see what such a board shows."
        self._chip._notes.add("start-level", self._chip.time_ns, message)
        self._bits, self._culprit = 0, None
