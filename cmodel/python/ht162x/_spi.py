"""An SPI master on any of the host's pins, which spidev and MicroPython's SPI classes share."""

from __future__ import annotations

from dataclasses import dataclass

from ._host import SPI_MODE, Host, HostPin


@dataclass
class Master:
    """Hardware takes its pins over. Software only sets their levels, so they must stay outputs."""

    host: Host
    sck: HostPin
    mosi: HostPin
    miso: HostPin | None
    in_hardware: bool
    hz: int
    polarity: bool = False
    phase: bool = False
    lsb_first: bool = False

    def take(self, pin: HostPin, level: bool, mode: int = SPI_MODE) -> None:
        pin.mode, pin.drives, pin.latch = mode, True, level
        self.host.show(pin)

    def _set(self, pin: HostPin, level: bool) -> None:
        if pin.mode == SPI_MODE or not self.in_hardware:
            pin.latch = level
            self.host.show(pin)

    def transfer(self, data: bytes) -> bytes:
        """Returns what MISO carried, which is zeros if it is not wired."""
        self._note_lost_pins()
        chip = self.host.chip
        start_ns, halves = chip.time_ns, 0

        def wait_half_period() -> None:
            nonlocal halves
            halves += 1
            chip.delay_ns(start_ns + halves * 500_000_000 // self.hz - chip.time_ns)

        received = bytearray(len(data))
        for index, byte in enumerate(data):
            for place in range(8) if self.lsb_first else range(7, -1, -1):
                # DATA changes just after the edge that shifts it, so modes 1 and 2 break the hold.
                self._set(self.sck, self.polarity != self.phase)
                self._set(self.mosi, bool(byte >> place & 1))
                wait_half_period()
                self._set(self.sck, self.polarity == self.phase)
                if self.miso:
                    received[index] |= self.host.sense(self.miso) << place
                wait_half_period()
        self._set(self.sck, self.polarity)
        self.host.update(self.sck)  # The call takes time too, before the driver can move CS.
        return bytes(received)

    def _note_lost_pins(self) -> None:
        for name, pin in ("SCK", self.sck), ("MOSI", self.mosi):
            if pin.wire and not (pin.mode == SPI_MODE if self.in_hardware else pin.drives):
                self.host.notes.add(
                    "pin-not-driven",
                    self.host.chip.time_ns,
                    f"{name} does not reach {pin.wire}={pin.id!r}, because the driver has set that "
                    "pin up for something else. Leave the pin to SPI.",
                )
