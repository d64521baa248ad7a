"""Finds the frames and their bits in the changes of the pins."""

from collections.abc import Callable  # noqa: F401

from .annotation import Annotation, Kind, Span
from .chips import Chip  # noqa: F401
from .first_frame import FirstFrame
from .frame import Frame, Phase

# The datasheets' shortest low time of RD. After a shorter one, the chip's bit may not be out yet.
RD_LOW_SECONDS = 3.34e-6


class Pins:
    def __init__(self, cs, wr, data, rd):
        # type: (int, int, int, int) -> None
        self.cs = cs
        self.wr = wr
        self.data = data
        self.rd = rd


class Bus:
    def __init__(self, chip, pins, rd_probed, show):
        # type: (Chip, Pins, bool, Callable[[Annotation], None]) -> None
        self.chip = chip
        self.pins = pins
        self.rd_probed = rd_probed
        self.show = show
        self.samplerate = 0  # unknown
        self.first = None if pins.cs else FirstFrame(show)
        self.frame = Frame(chip, rd_probed, self.first.hold if self.first else show)
        self.bit_start = 0  # a bit is drawn from the end of the one before
        self.answer_start = None  # type: int | None  # while a bit from the chip waits to be taken

    def change(self, now, pins):
        # type: (int, Pins) -> None
        """Edges in one sample count in the order CS, RD, WR, with the new level of DATA (P5)."""
        if pins.cs and self.pins.wr < pins.wr and self.frame.lacks_one_bit():
            self.take_last_bit(now, pins)
        before, self.pins = self.pins, pins
        if before.cs and pins.cs:
            return
        self.watch_answer(now, before)
        if pins.cs:
            self.end_frame(now)
            return
        if before.cs or (before.wr > pins.wr and not self.frame.host_bits):
            self.bit_start = now
        if before.rd > pins.rd and self.frame.phase in (Phase.WRITE, Phase.READ):
            self.answer_start = now
            self.frame.rd_fell = True
        if before.wr < pins.wr:
            self.frame.host_bit(Span(self.bit_start, now), pins.data)
            self.bit_start = now

    def take_last_bit(self, now, pins):
        # type: (int, Pins) -> None
        """The exception to that order, which `ht162x decode` makes too."""
        title = "CS with last bit"
        detail = "WR and CS rose in one sample, and WR is taken to be first; sample faster to check"
        texts = (title + ": " + detail, title, "?")
        self.show(Annotation(Kind.WARNING, Span(self.bit_start, now), texts))
        self.change(now, Pins(0, pins.wr, pins.data, pins.rd))

    def watch_answer(self, now, before):
        # type: (int, Pins) -> None
        """Takes the chip's bit as RD rises, or after a short pulse just before the bit goes."""
        if self.answer_start is None:
            return
        pins = self.pins
        settled = now - self.answer_start >= int(RD_LOW_SECONDS * self.samplerate)
        host_writes = self.frame.phase == Phase.WRITE and (
            before.wr != pins.wr or (before.rd < pins.rd and not pins.wr)
        )
        goes = pins.cs or before.rd > pins.rd or host_writes
        if goes or (before.rd < pins.rd and settled):
            self.frame.chip_bit(Span(self.answer_start, now), before.data)
            self.bit_start = now
            self.answer_start = None

    def end_frame(self, now):
        # type: (int) -> None
        self.frame.finish()
        if self.first:
            self.first.judge(now)
        self.first = None
        self.frame = Frame(self.chip, self.rd_probed, self.show)
