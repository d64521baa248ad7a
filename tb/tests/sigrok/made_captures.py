"""Makes captures for the decoder's check. In a frame, 0 and 1 are the host's bits, and l and h are
pulses of RD that the chip answers with a low or a high level."""

from __future__ import annotations

import random
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

# The address bits and the nibbles of each chip, from docs/reference/behaviour.md.
SIZES = {
    "ht1620": (6, 32),
    "ht1621": (6, 32),
    "ht1621b": (6, 32),
    "ht1622": (6, 64),
    "ht16220": (6, 64),
    "ht1623": (7, 96),
    "ht1625": (7, 128),
    "ht1626": (8, 192),
}
SYS_EN = "100 00000001 0"
WRITE = "101 000011 0101 1111 0010"


class Capture(NamedTuple):
    path: Path
    chip: str = "ht1621"
    has_rate: bool = True
    reorders: bool | None = None  # whether a last bit must be said to come before CS, if known


class Style(NamedTuple):
    rd_probed: bool = True
    shared_edges: bool = False  # CS and DATA move in the same sample as WR
    cs_with_last_edge: bool = False
    late_answers: bool = False  # RD is so short that DATA moves only after it has risen
    wr_rests_low: bool = False
    starts_selected: bool = False
    ends_selected: bool = False


def moves(frame: str, style: Style) -> Iterator[tuple[int, dict[str, int]]]:
    """Yields the microseconds to wait, and the pins that then change."""
    bits = frame.replace(" ", "")
    yield 20, {"CS": 0}
    for index, bit in enumerate(bits):
        level = int(bit in "1h")
        if bit in "lh" and style.late_answers:
            yield from ((5, {"RD": 0}), (1, {"RD": 1}), (1, {"DATA": level}))
        elif bit in "lh":
            yield from ((5, {"RD": 0}), (1, {"DATA": level}), (7, {"RD": 1}))
        elif style.shared_edges:
            yield 0 if index == 0 else 4, {"WR": 0}
            yield 4, {"WR": 1, "DATA": level}
        else:
            yield from ((4, {"WR": 0}), (1, {"DATA": level}), (3, {"WR": 1}))
    rest = {"WR": int(not style.wr_rests_low)}
    if style.cs_with_last_edge:
        yield 0 if bits[-1:] in ("0", "1") else 4, {"CS": 1}
    elif style.shared_edges:
        yield 4, {"CS": 1, **rest}
    else:
        yield from ((4, {"CS": 1}), (4, rest))


def write_csv(path: Path, frames: list[str], style: Style) -> Path:
    pins = {"CS": 1, "WR": 1, "DATA": 1, "RD": 1}
    now = 0
    rows = {now: pins}
    for frame in frames:
        for wait, change in moves(frame, style):
            now += wait
            rows[now] = pins = {**pins, **change}
    times = list(rows)[int(style.starts_selected) : -2 if style.ends_selected else None]
    rows[times[-1] + 2] = rows[times[-1]]
    names = list(pins)[: 4 if style.rd_probed else 3]
    lines = [",".join(["Time [us]", *names])]
    for time in [*times, times[-1] + 2]:
        lines.append(",".join(map(str, [time - times[0], *(rows[time][name] for name in names)])))
    path.write_text("\n".join(lines) + "\n")
    return path


def every_kind(chip: str) -> list[str]:
    width, nibbles = SIZES[chip]
    rng = random.Random(chip)

    def some(count: int, letters: str = "01") -> str:
        return "".join(rng.choices(letters, k=count))

    frames = ["", "1", "10", *(f"{start:03b}{some(n)}" for start in range(8) for n in range(22))]
    for address in (0, 5, nibbles - 2, (1 << width) - 2):
        at = f"{address:0{width}b}"
        frames += [
            f"110 {at} {some(16, 'lh')}",
            f"110 {at} {some(2, 'lh')}",
            f"101 {at} {some(4 * 40)}",
            f"101 {at} " + "".join(some(4, "lh") + some(4) for _ in range(10)),
            f"101 {at} {some(4)} {some(8, 'lh')} {some(8)} {some(4, 'lh')}",
        ]
    return frames


# Each has a capture to itself, so that no other frame can raise its warning for it.
SINGLES = {
    "bad-id": "111 00000",
    "unknown-command": "100 11111111 0",
    "test-mode": "100 11100000 0",
    "partial-command": "100 00000001",
    "partial-address": "101 000",
    "partial-nibble": "101 000000 1111 11",
    "padded-command": "100 00000001 0 0000",
    "padded-write": "101 000000 1111 000",
    "padded-past-the-ram": "101 011110 1111 1111 0000 000",
    "starts-before-the-wrap": "101 111111 0000 1111 0101",
    "stops-before-the-wrap": "101 111111 1111 000",
    "one-past-the-ram": "101 011111 1111 0000",
    "two-past-the-ram": "101 011111 1111 0000 0000 000",
    "read-past-the-ram": "110 100000 lhlh",
    "padded-read": "110 000000 0000000 lhlh",
    "wr-in-read": "110 000000 1010",
    "wr-back-to-rest": "110 000000 lhlh 1",
}


def make_captures(folder: Path) -> Iterator[Capture]:
    def make(name: str, frames: list[str], style: Style | None = None) -> Path:
        return write_csv(folder / f"{name}.csv", frames, style or Style())

    codes = [f"{code:08b}{code % 3 % 2}" for code in range(256)]
    chains = ["100" + "".join(codes[first : first + 8]) for first in range(0, 256, 8)]
    for chip in SIZES:
        yield Capture(make(chip, chains + every_kind(chip)), chip)
    frames = every_kind("ht1621")
    for name, style in {
        "no-rd": Style(rd_probed=False),
        "shared-edges": Style(shared_edges=True),
        "shared-edges-wr-low": Style(shared_edges=True, wr_rests_low=True),
        "late-answers": Style(late_answers=True),
    }.items():
        yield Capture(make(name, frames, style))
    hurried = Style(cs_with_last_edge=True)
    for chip in "ht1621", "ht1626":
        yield Capture(make(f"hurried-{chip}", every_kind(chip), hurried), chip, reorders=True)
    for name in "partial-command", "partial-nibble":
        yield Capture(make(f"hurried-{name}", [SINGLES[name]] * 2, hurried), reorders=False)
    yield Capture(make("no-rate", frames), has_rate=False)
    for name, frame in SINGLES.items():
        yield Capture(make(name, [SYS_EN, frame]))
    yield Capture(make("no-chip", [SYS_EN, "110 000000 hhhh hhhh"]))
    first_frames = {"triggered": WRITE, "cut": "0010 11", "cut-like-a-write": WRITE + "1"}
    for name, frame in first_frames.items():
        yield Capture(make(name, [frame, SYS_EN], Style(starts_selected=True)))
    for name, frame in {"ends-in-write": WRITE + "10", "ends-in-command": SYS_EN + "00"}.items():
        yield Capture(make(name, [SYS_EN, frame], Style(ends_selected=True)))
