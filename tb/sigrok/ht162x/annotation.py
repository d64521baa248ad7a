"""What the decoder can show. Positions are sample numbers."""

from enum import IntEnum


class Kind(IntEnum):
    """The annotation classes, in the order of Decoder.annotations."""

    HOST_BIT = 0
    CHIP_BIT = 1
    ID = 2
    ADDRESS = 3
    CODE = 4
    NIBBLE_WRITTEN = 5
    NIBBLE_READ = 6
    IGNORED = 7
    COMMAND = 8
    WRITE = 9
    READ = 10
    MODIFY = 11
    WARNING = 12


class Span:
    def __init__(self, start, end):
        # type: (int, int) -> None
        self.start = start
        self.end = end


class Annotation:
    def __init__(self, kind, span, texts):
        # type: (Kind, Span, tuple[str, ...]) -> None
        self.kind = kind
        self.span = span
        self.texts = texts  # the longest first
