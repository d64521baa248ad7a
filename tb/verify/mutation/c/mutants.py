"""Draws mutants of single lines of C, with universalmutator."""

from __future__ import annotations

import functools
import hashlib
import re
import subprocess
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Line:
    path: str
    number: int
    text: str
    repeat: int  # how many lines above it have the same text

    @property
    def name(self) -> str:
        """Leaves out the number, so that an edit elsewhere does not change the sample."""
        return f"{self.path} {self.repeat} {self.text}"


def lines_of(path: str) -> Iterator[Line]:
    seen: Counter[str] = Counter()
    for number, text in enumerate(map(str.strip, source_of(path)), 1):
        if re.search(r"\w", text) and not re.match(r"/\*|\* |#include", text):
            yield Line(path, number, text, seen[text])
            seen[text] += 1


@functools.cache
def source_of(path: str) -> tuple[str, ...]:
    return tuple(Path(path).read_text(encoding="utf-8").splitlines())


def lot(seed: int, name: str) -> bytes:
    """A key that sorts names into the seed's random order."""
    return hashlib.sha256(f"{seed} {name}".encode()).digest()


def compile_with(line: Line, text: str, command: Sequence[str]) -> bytes | None:
    """Compiles the line's file with `text` in its place. Returns what the compiler printed."""
    source = list(source_of(line.path))
    source[line.number - 1] = text
    result = subprocess.run(
        [*command, "-iquote", str(Path(line.path).parent), "-x", "c", "-"],
        input="\n".join([*source, ""]).encode(),
        capture_output=True,
    )
    return None if result.returncode else result.stdout


def candidates(line: Line, mutator: str) -> set[str]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "line.c").write_text(f" {line.text}\n", encoding="utf-8")
        command = [mutator, "line.c", "--noCheck", "--mutantDir", "mutants"]
        subprocess.run(command, cwd=folder, stdout=subprocess.DEVNULL, check=True, timeout=600)
        texts = [file.read_text(encoding="utf-8") for file in Path(folder, "mutants").iterdir()]
    # An added statement joins its line, so that __LINE__ stays the same below it.
    return {re.sub(r"\n *", " ", text).strip() for text in texts}


def exports(assembly: bytes) -> set[bytes]:
    return set(re.findall(rb"\.globl\s+(\S+)", assembly))


def draw(line: Line, seed: int, mutator: str, compiler: Sequence[str]) -> str | None:
    """Picks one of the line's mutants that are valid C, link, and change the optimised code."""
    to_assembly = [*compiler, "-pedantic-errors", "-O2", "-S", "-o", "-"]
    original = b""
    for text in sorted(candidates(line, mutator), key=lambda text: lot(seed, line.name + text)):
        if code := compile_with(line, text, to_assembly):
            original = original or compile_with(line, line.text, to_assembly) or b""
            if code != original and exports(code) == exports(original):
                return text
    return None
