"""Joins the nibbles of a frame into RAM transfers, worded as `ht162x decode` words them."""

from collections.abc import Callable  # noqa: F401

from .annotation import Annotation, Kind, Span

NAMES = {
    Kind.WRITE: ("WRITE", "W"),
    Kind.READ: ("READ", "R"),
    Kind.MODIFY: ("READ-MODIFY-WRITE", "RMW"),
}
NIBBLES_A_GROUP = 8


class Access:
    def __init__(self, kind, span, address, data):
        # type: (Kind, Span, int, str) -> None
        self.kind = kind
        self.span = span
        self.address = address
        self.data = data


class Transfers:
    def __init__(self, show):
        # type: (Callable[[Annotation], None]) -> None
        self.show = show
        self.run = []  # type: list[Access]  # of one kind, at successive addresses
        self.last_read = None  # type: Access | None  # a write may yet make it a read-modify-write

    def read(self, span, address, nibble):
        # type: (Span, int, int) -> None
        self.release_read()
        self.last_read = Access(Kind.READ, span, address, format(nibble, "X"))

    def write(self, span, address, nibble):
        # type: (Span, int, int) -> None
        read = self.last_read
        if read and read.address == address:
            self.last_read = None
            both = Span(read.span.start, span.end)
            self.add(Access(Kind.MODIFY, both, address, "{}->{:X}".format(read.data, nibble)))
        else:
            self.release_read()
            self.add(Access(Kind.WRITE, span, address, format(nibble, "X")))

    def finish(self):
        # type: () -> None
        self.release_read()
        self.show_run()

    def release_read(self):
        # type: () -> None
        if self.last_read:
            self.add(self.last_read)
        self.last_read = None

    def add(self, access):
        # type: (Access) -> None
        last = self.run[-1] if self.run else None
        if last and (last.kind != access.kind or last.address + 1 != access.address):
            self.show_run()
        self.run.append(access)

    def show_run(self):
        # type: () -> None
        if not self.run:
            return
        first = self.run[0]
        kind, span, address = first.kind, first.span, first.address
        group = 1 if kind == Kind.MODIFY else NIBBLES_A_GROUP
        data = "".join(
            access.data if index % group else " " + access.data
            for index, access in enumerate(self.run)
        )
        name, short = NAMES[kind]
        texts = (
            "{} {}:{} (hex data)".format(name, address, data),
            "{} {}:{}".format(name, address, data),
            "{} {}:{}".format(short, address, data),
            "{} {}".format(short, address),
            short,
        )
        self.show(Annotation(kind, Span(span.start, self.run[-1].span.end), texts))
        self.run = []
