"""Turns the bits of one frame into annotations (rules S3 to S14 of docs/reference/behaviour.md)."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum

from .annotation import Annotation, Kind, Span
from .chips import Chip
from .transfers import Transfers

ID_BITS, NIBBLE_BITS, COMMAND_BITS, BYTE_BITS = 3, 4, 9, 8
ID_COMMAND, ID_WRITE, ID_READ = 0b100, 0b101, 0b110
ID_NAMES = {ID_COMMAND: "Command", ID_WRITE: "Write", ID_READ: "Read"}


class Phase(Enum):
    ID = "ID"
    ADDRESS = "address"
    COMMANDS = "command"
    WRITE = "nibble"
    READ = "read"
    BAD = "bad frame"


class Field:
    """The bits of a field so far."""

    def __init__(self) -> None:
        self.bits: list[int] = []
        self.span = Span(0, 0)

    def __len__(self) -> int:
        return len(self.bits)

    def add(self, span: Span, bit: int) -> None:
        self.span = Span(self.span.start if self.bits else span.start, span.end)
        self.bits.append(bit)

    def msb_first(self) -> int:
        return sum(bit << place for place, bit in enumerate(reversed(self.bits)))

    def lsb_first(self) -> int:
        return sum(bit << place for place, bit in enumerate(self.bits))


def count_bits(count: int) -> str:
    return "1 bit" if count == 1 else f"{count} bits"


class Frame:
    def __init__(self, chip: Chip, rd_probed: bool, show: Callable[[Annotation], None]) -> None:
        self.chip = chip
        self.rd_probed = rd_probed
        self.show = show
        self.transfers = Transfers(show)
        self.phase = Phase.ID
        self.sent = Field()
        self.answer = Field()
        self.host_bits = 0
        self.id = 0
        self.address = 0
        self.address_span = Span(0, 0)
        self.wrote = False
        self.rd_fell = False
        self.read_nibble = False
        # A nibble just beyond the RAM is harmless if it turns out to be the last, as SPI padding.
        # So is a first nibble at the highest address, if the write goes on to address 0.
        self.overrun: Span | None = None
        self.fields = {
            Phase.ID: (ID_BITS, self.take_id),
            Phase.ADDRESS: (chip.address_bits, self.take_address),
            Phase.COMMANDS: (COMMAND_BITS, self.take_command),
            Phase.WRITE: (NIBBLE_BITS, self.take_nibble),
        }

    def put(self, kind: Kind, span: Span, *texts: str) -> None:
        self.show(Annotation(kind, span, texts))

    def warn(self, span: Span, title: str, detail: str) -> None:
        self.put(Kind.WARNING, span, f"{title}: {detail}", title, "!")

    def host_bit(self, span: Span, bit: int) -> None:
        self.put(Kind.HOST_BIT, span, str(bit))
        self.host_bits += 1
        self.sent.add(span, bit)
        if self.phase in self.fields:
            width, take = self.fields[self.phase]
            if len(self.sent) == width:
                take(self.sent)
                self.sent = Field()

    def chip_bit(self, span: Span, bit: int) -> None:
        self.put(Kind.CHIP_BIT, span, str(bit))
        self.answer.add(span, bit)
        if len(self.answer) == NIBBLE_BITS:
            self.take_answer(self.answer)
            self.answer = Field()

    def take_id(self, field: Field) -> None:
        self.id = field.msb_first()
        bits = f"{self.id:03b}"
        name = ID_NAMES.get(self.id, "Bad")
        self.put(Kind.ID, field.span, f"{name} ID {bits}", f"ID {bits}", bits)
        if self.id in ID_NAMES:
            self.phase = Phase.COMMANDS if self.id == ID_COMMAND else Phase.ADDRESS
        else:
            self.phase = Phase.BAD
            self.warn(field.span, "Bad ID", f"the chip ignores a frame that starts with {bits}")

    def take_address(self, field: Field) -> None:
        self.address = address = field.msb_first()
        self.address_span = field.span
        self.put(Kind.ADDRESS, field.span, f"Address {address}", f"A {address}", str(address))
        self.phase = Phase.WRITE if self.id == ID_WRITE else Phase.READ

    def take_command(self, field: Field) -> None:
        code = field.msb_first() >> 1  # the ninth bit is ignored
        known = self.chip.command_name(code)
        name, digits = known or "unknown command", f"{code:02X}"
        self.put(Kind.CODE, field.span, f"Code 0x{digits}", f"0x{digits}", digits)
        self.put(Kind.COMMAND, field.span, f"{name} (0x{digits})", name, digits)
        if not known:
            self.warn(field.span, "Unknown command", f"this chip has no code 0x{digits}")
        elif known == "TEST":
            self.warn(field.span, "Test mode", "TEST is for the factory, and NORMAL ends it")

    def take_nibble(self, field: Field) -> None:
        self.put_nibble(Kind.NIBBLE_WRITTEN, "Write", field)
        self.transfers.write(field.span, self.address, field.lsb_first())
        if self.address == 0:
            self.overrun = None
        self.judge_overrun()
        highest = (1 << self.chip.address_bits) - 1
        if self.address == (self.chip.nibbles if self.wrote else highest):
            self.overrun = field.span
        else:
            self.check_range(field.span, self.address)
        self.wrote = True
        self.step_address()

    def take_answer(self, field: Field) -> None:
        self.put_nibble(Kind.NIBBLE_READ, "Read", field)
        self.transfers.read(field.span, self.address, field.lsb_first())
        self.check_range(field.span, self.address)
        self.read_nibble = True
        if self.phase == Phase.READ:
            self.step_address()

    def put_nibble(self, kind: Kind, verb: str, field: Field) -> None:
        digit = f"{field.lsb_first():X}"
        placed = f"{self.address}: {digit}"
        self.put(kind, field.span, f"{verb} {placed}", placed, digit)

    def step_address(self) -> None:
        self.address = (self.address + 1) % (1 << self.chip.address_bits)
        self.answer = Field()

    def check_range(self, span: Span, address: int) -> None:
        if address >= self.chip.nibbles:
            self.warn(span, "Beyond the RAM", f"address {address} is past {self.chip.nibbles - 1}")

    def address_before(self) -> int:
        return (self.address - 1) % (1 << self.chip.address_bits)

    def judge_overrun(self) -> None:
        if self.overrun:
            self.check_range(self.overrun, self.address_before())
        self.overrun = None

    def finish(self) -> None:
        """CS has risen."""
        self.transfers.finish()
        whole_bytes = self.host_bits % BYTE_BITS == 0
        if not whole_bytes or self.address_before() != self.chip.nibbles:
            self.judge_overrun()
        if self.phase == Phase.READ:
            self.finish_read(whole_bytes)
        elif self.sent:
            self.finish_field(whole_bytes)

    def finish_read(self, whole_bytes: bool) -> None:
        if not self.read_nibble:
            why = (
                "no whole nibble was clocked out by RD"
                if self.rd_probed
                else "answer unknown, because RD is not probed"
            )
            title = f"READ {self.address}"
            self.put(Kind.READ, self.address_span, f"{title}: {why}", f"{title}: ?", "R")
        # SPI pads the address to a whole byte, and a host may return WR to its idle level.
        padding = whole_bytes and len(self.sent) < BYTE_BITS
        idle_pulses = 1 if self.rd_fell or not self.rd_probed else 0
        if len(self.sent) > idle_pulses and not padding:
            detail = f"the chip ignores {count_bits(len(self.sent))}; a write has the ID 101"
            self.warn(self.sent.span, "WR in a read", detail)

    def finish_field(self, whole_bytes: bool) -> None:
        span, count = self.sent.span, count_bits(len(self.sent))
        if whole_bytes and self.phase != Phase.BAD:
            self.put(Kind.IGNORED, span, f"{count} left over, as SPI padding", "Padding", "P")
            return
        self.put(Kind.IGNORED, span, f"{count} left over", "Left over", "X")
        if self.phase in (Phase.ADDRESS, Phase.COMMANDS, Phase.WRITE):
            width, _ = self.fields[self.phase]
            detail = f"CS rose after {len(self.sent)} of its {width} bits"
            self.warn(span, f"Partial {self.phase.value}", detail)
