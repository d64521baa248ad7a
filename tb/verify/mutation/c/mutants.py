"""Draws mutants of single lines of C, with universalmutator."""

from __future__ import annotations

import functools
import hashlib
import re
import subprocess
import tempfile
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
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


def compile_with(path: str, changes: Mapping[int, str], command: Sequence[str]) -> bytes | None:
    """Compiles a file with some lines replaced. Returns what the compiler printed."""
    source = [changes.get(number, text) for number, text in enumerate(source_of(path), 1)]
    result = subprocess.run(
        [*command, "-iquote", str(Path(path).parent), "-x", "c", "-"],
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


@functools.cache
def compile_original(path: str, command: tuple[str, ...]) -> bytes:
    if (code := compile_with(path, {}, command)) is None:
        raise SystemExit(f"{path} does not compile with no mutant.")
    return code


def draw(line: Line, seed: int, mutator: str, compiler: Sequence[str]) -> str | None:
    """Picks one of the line's mutants that are valid C, link, and change the optimised code."""
    to_assembly = (*compiler, "-pedantic-errors", "-O2", "-S", "-o", "-")
    original = compile_original(line.path, to_assembly)
    for text in sorted(candidates(line, mutator), key=lambda text: lot(seed, line.name + text)):
        code = compile_with(line.path, {line.number: text}, to_assembly)
        if code and code != original and exports(code) == exports(original):
            return text
    return None
