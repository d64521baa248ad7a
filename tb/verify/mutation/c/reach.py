"""Finds which tests run which lines, so that a mutant meets only the tests that could notice it."""

from __future__ import annotations

import json
import subprocess
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from bench import Bench
from mutants import Line

LINK_SECONDS = 0.5


@dataclass(frozen=True)
class Reach:
    cpu_seconds: float
    # For each file that the test enters: whether it runs each line of code, by the line's number.
    files: dict[str, dict[int, bool]]


def measure(bench: Bench, test: str, sources: Sequence[str]) -> Reach:
    outcome = bench.run(test, 600)
    if outcome.failure:
        raise SystemExit(f"A test fails with no mutant. {outcome.failure}")

    objects = bench.build.folder.resolve() / "obj"
    counts = bench.scratch / objects.relative_to(objects.anchor)
    counted = []
    for source in sources:
        if (file := (counts / source).with_suffix(".gcda")).exists():
            file.with_suffix(".gcno").symlink_to((objects / source).with_suffix(".gcno"))
            counted.append(file)
    gcov = ["gcov", "--json-format", "--stdout", *map(str, counted)]
    reports = subprocess.check_output(gcov).splitlines() if counted else []

    files: dict[str, dict[int, bool]] = {}
    for entry in (entry for report in reports for entry in json.loads(report)["files"]):
        if entry["file"] in sources and any(line["count"] for line in entry["lines"]):
            runs = files.setdefault(entry["file"], {})
            for line in entry["lines"]:
                number = line["line_number"]
                runs[number] = runs.get(number, False) or line["count"] > 0
    return Reach(outcome.cpu_seconds, files)


def tests_of(line: Line, reaches: Mapping[str, Reach]) -> list[str]:
    """Quick tests that run much of the file come first. A line of data counts as run with its
    file, and a file of nothing but data as run by every test."""
    entered = {test: reach.files.get(line.path, {}) for test, reach in reaches.items()}
    entered = {test: runs for test, runs in entered.items() if runs} or entered

    def cost(test: str) -> float:
        return (reaches[test].cpu_seconds + LINK_SECONDS) / (1 + sum(entered[test].values()) ** 2)

    # A process that dies by a signal leaves no counts, so a line may only seem never to run.
    running = [test for test, runs in entered.items() if runs.get(line.number, True)]
    return sorted(running or entered, key=cost)
