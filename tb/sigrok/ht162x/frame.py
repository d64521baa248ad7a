"""Turns the bits of one frame into annotations (rules S3 to S14 of docs/reference/behaviour.md)."""

from collections.abc import Callable  # noqa: F401
from enum import Enum

from .annotation import Annotation, Kind, Span
from .chips import Chip  # noqa: F401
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

    def __init__(self):
        # type: () -> None
        self.bits = []  # type: list[int]
        self.span = Span(0, 0)

    def __len__(self):
        # type: () -> int
        return len(self.bits)

    def add(self, span, bit):
        # type: (Span, int) -> None
        self.span = Span(self.span.start if self.bits else span.start, span.end)
        self.bits.append(bit)

    def msb_first(self):
        # type: () -> int
        return sum(bit << place for place, bit in enumerate(reversed(self.bits)))

    def lsb_first(self):
        # type: () -> int
        return sum(bit << place for place, bit in enumerate(self.bits))


def count_bits(count):
    # type: (int) -> str
    return "1 bit" if count == 1 else "{} bits".format(count)


class Frame:
    def __init__(self, chip, rd_probed, show):
        # type: (Chip, bool, Callable[[Annotation], None]) -> None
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
        self.overrun = None  # type: Span | None
        self.fields = {
            Phase.ID: (ID_BITS, self.take_id),
            Phase.ADDRESS: (chip.address_bits, self.take_address),
            Phase.COMMANDS: (COMMAND_BITS, self.take_command),
            Phase.WRITE: (NIBBLE_BITS, self.take_nibble),
        }

    def put(self, kind, span, *texts):
        # type: (Kind, Span, *str) -> None
        self.show(Annotation(kind, span, texts))

    def warn(self, span, title, detail):
        # type: (Span, str, str) -> None
        self.put(Kind.WARNING, span, "{}: {}".format(title, detail), title, "!")

    def host_bit(self, span, bit):
        # type: (Span, int) -> None
        self.put(Kind.HOST_BIT, span, str(bit))
        self.host_bits += 1
        self.sent.add(span, bit)
        if self.phase in self.fields:
            width, take = self.fields[self.phase]
            if len(self.sent) == width:
                take(self.sent)
                self.sent = Field()

    def lacks_one_bit(self):
        # type: () -> bool
        """Whether one more bit would complete a command or a written nibble."""
        if self.phase not in (Phase.COMMANDS, Phase.WRITE):
            return False
        width, _ = self.fields[self.phase]
        return len(self.sent) == width - 1

    def chip_bit(self, span, bit):
        # type: (Span, int) -> None
        self.put(Kind.CHIP_BIT, span, str(bit))
        self.answer.add(span, bit)
        if len(self.answer) == NIBBLE_BITS:
            self.take_answer(self.answer)
            self.answer = Field()

    def take_id(self, field):
        # type: (Field) -> None
        self.id = field.msb_first()
        bits = format(self.id, "03b")
        name = ID_NAMES.get(self.id, "Bad")
        self.put(Kind.ID, field.span, "{} ID {}".format(name, bits), "ID {}".format(bits), bits)
        if self.id in ID_NAMES:
            self.phase = Phase.COMMANDS if self.id == ID_COMMAND else Phase.ADDRESS
        else:
            self.phase = Phase.BAD
            self.warn(
                field.span, "Bad ID", "the chip ignores a frame that starts with {}".format(bits)
            )

    def take_address(self, field):
        # type: (Field) -> None
        self.address = address = field.msb_first()
        self.address_span = field.span
        self.put(
            Kind.ADDRESS,
            field.span,
            "Address {}".format(address),
            "A {}".format(address),
            str(address),
        )
        self.phase = Phase.WRITE if self.id == ID_WRITE else Phase.READ

    def take_command(self, field):
        # type: (Field) -> None
        code = field.msb_first() >> 1  # the ninth bit is ignored
        known = self.chip.command_name(code)
        name, digits = known or "unknown command", format(code, "02X")
        self.put(Kind.CODE, field.span, "Code 0x{}".format(digits), "0x{}".format(digits), digits)
        self.put(Kind.COMMAND, field.span, "{} (0x{})".format(name, digits), name, digits)
        if not known:
            self.warn(field.span, "Unknown command", "this chip has no code 0x{}".format(digits))
        elif known == "TEST":
            self.warn(field.span, "Test mode", "TEST is for the factory, and NORMAL ends it")

    def take_nibble(self, field):
        # type: (Field) -> None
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

    def take_answer(self, field):
        # type: (Field) -> None
        self.put_nibble(Kind.NIBBLE_READ, "Read", field)
        self.transfers.read(field.span, self.address, field.lsb_first())
        self.check_range(field.span, self.address)
        self.read_nibble = True
        if self.phase == Phase.READ:
            self.step_address()

    def put_nibble(self, kind, verb, field):
        # type: (Kind, str, Field) -> None
        digit = format(field.lsb_first(), "X")
        placed = "{}: {}".format(self.address, digit)
        self.put(kind, field.span, "{} {}".format(verb, placed), placed, digit)

    def step_address(self):
        # type: () -> None
        self.address = (self.address + 1) % (1 << self.chip.address_bits)
        self.answer = Field()

    def check_range(self, span, address):
        # type: (Span, int) -> None
        if address >= self.chip.nibbles:
            self.warn(
                span,
                "Beyond the RAM",
                "address {} is past {}".format(address, self.chip.nibbles - 1),
            )

    def address_before(self):
        # type: () -> int
        return (self.address - 1) % (1 << self.chip.address_bits)

    def judge_overrun(self):
        # type: () -> None
        if self.overrun:
            self.check_range(self.overrun, self.address_before())
        self.overrun = None

    def finish(self):
        # type: () -> None
        """CS has risen."""
        self.transfers.finish()
        whole_bytes = self.host_bits % BYTE_BITS == 0
        if not whole_bytes or self.address_before() != self.chip.nibbles:
            self.judge_overrun()
        if self.phase == Phase.READ:
            self.finish_read(whole_bytes)
        elif self.sent:
            self.finish_field(whole_bytes)

    def finish_read(self, whole_bytes):
        # type: (bool) -> None
        if not self.read_nibble:
            why = (
                "no whole nibble was clocked out by RD"
                if self.rd_probed
                else "answer unknown, because RD is not probed"
            )
            title = "READ {}".format(self.address)
            self.put(
                Kind.READ,
                self.address_span,
                "{}: {}".format(title, why),
                "{}: ?".format(title),
                "R",
            )
        # SPI pads the address to a whole byte, and a host may return WR to its idle level.
        padding = whole_bytes and len(self.sent) < BYTE_BITS
        idle_pulses = 1 if self.rd_fell or not self.rd_probed else 0
        if len(self.sent) > idle_pulses and not padding:
            detail = "the chip ignores {}; a write has the ID 101".format(
                count_bits(len(self.sent))
            )
            self.warn(self.sent.span, "WR in a read", detail)

    def finish_field(self, whole_bytes):
        # type: (bool) -> None
        span, count = self.sent.span, count_bits(len(self.sent))
        if whole_bytes and self.phase != Phase.BAD:
            self.put(
                Kind.IGNORED, span, "{} left over, as SPI padding".format(count), "Padding", "P"
            )
            return
        self.put(Kind.IGNORED, span, "{} left over".format(count), "Left over", "X")
        if self.phase in (Phase.ADDRESS, Phase.COMMANDS, Phase.WRITE):
            width, _ = self.fields[self.phase]
            detail = "CS rose after {} of its {} bits".format(len(self.sent), width)
            self.warn(span, "Partial {}".format(self.phase.value), detail)
