"""The decoder as libsigrokdecode sees it."""

import sigrokdecode as srd

from .annotation import Annotation, Kind  # noqa: F401
from .bus import Bus, Pins
from .chips import CHIPS

CS, WR, DATA, RD = range(4)
CHIP_NAMES = tuple(sorted(CHIPS))


def row(name, title, first, last):
    # type: (str, str, Kind, Kind) -> tuple[str, str, tuple[int, ...]]
    return name, title, tuple(range(first, last + 1))


class Decoder(srd.Decoder):
    api_version = 3
    id = "ht162x"
    name = "HT162x"
    longname = "Holtek HT162x"
    desc = "Serial bus of the HT1621 family of segment LCD controllers."
    license = "mit"
    # libsigrokdecode insists on lists for these three.
    inputs = ["logic"]  # noqa: RUF012
    outputs = []  # type: list[str]  # noqa: RUF012
    tags = ["Display", "IC"]  # noqa: RUF012
    channels = (
        {"id": "cs", "name": "CS", "desc": "Chip select, active low"},
        {"id": "wr", "name": "WR", "desc": "Write clock"},
        {"id": "data", "name": "DATA", "desc": "Serial data"},
    )
    optional_channels = ({"id": "rd", "name": "RD", "desc": "Read clock"},)
    options = ({"id": "chip", "desc": "Chip", "default": "ht1621", "values": CHIP_NAMES},)
    annotations = (
        ("host-bit", "Bit from the host"),
        ("chip-bit", "Bit from the chip"),
        ("id", "Frame ID"),
        ("address", "Address"),
        ("code", "Command code"),
        ("nibble-written", "Nibble written"),
        ("nibble-read", "Nibble read"),
        ("ignored", "Ignored bits"),
        ("command", "Command"),
        ("write", "Write"),
        ("read", "Read"),
        ("modify", "Read-modify-write"),
        ("warning", "Warning"),
    )
    annotation_rows = (
        row("bits", "Bits", Kind.HOST_BIT, Kind.CHIP_BIT),
        row("fields", "Fields", Kind.ID, Kind.IGNORED),
        row("commands", "Commands", Kind.COMMAND, Kind.COMMAND),
        row("ram", "RAM transfers", Kind.WRITE, Kind.MODIFY),
        row("warnings", "Warnings", Kind.WARNING, Kind.WARNING),
    )

    def __init__(self):
        # type: () -> None
        self.reset()

    def reset(self):
        # type: () -> None
        self.samplerate = 0

    def metadata(self, key, value):
        # type: (int, int) -> None
        if key == srd.SRD_CONF_SAMPLERATE:
            self.samplerate = value

    def start(self):
        # type: () -> None
        self.out_ann = self.register(srd.OUTPUT_ANN)

    def show(self, annotation):
        # type: (Annotation) -> None
        span = annotation.span
        self.put(span.start, span.end, self.out_ann, [int(annotation.kind), list(annotation.texts)])

    def chip_name(self):
        # type: () -> str
        # libsigrokdecode has replaced the table of options with their values by now.
        values = self.options  # type: dict[str, str]  # type: ignore[assignment]
        name = values["chip"]
        if name.lower() not in CHIPS:
            raise ValueError(
                "There is no chip '{}'. Choose one of {}.".format(name, ", ".join(CHIP_NAMES))
            )
        return name.lower()

    def decode(self):
        # type: () -> None
        chip = CHIPS[self.chip_name()]
        any_edge = [{pin: "e"} for pin in (CS, WR, DATA, RD) if self.has_channel(pin)]
        bus = Bus(chip, Pins(*self.wait()), self.has_channel(RD), self.show)
        bus.samplerate = self.samplerate
        while True:
            pins = Pins(*self.wait(any_edge))
            bus.change(self.samplenum, pins)
