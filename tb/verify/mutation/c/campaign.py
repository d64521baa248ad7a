"""Mutation testing of the C.

`make c-mutation` runs this, and docs/contributing/verification.md explains it.
"""

from __future__ import annotations

import argparse
import json
import queue
import shlex
import sys
import tempfile
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from bench import Bench, Build
from mutants import Line, draw, lines_of, lot
from reach import LINK_SECONDS, Reach, last_edit, measure, tests_of

Mutant = tuple[Line, str]


class Record:
    """Results on disk, a line of JSON each, so that a later run can go on from them."""

    def __init__(self, path: Path, keep: bool) -> None:
        lines = path.read_text().splitlines() if keep and path.exists() else []
        self.results: dict[str, Any] = dict(map(json.loads, lines))
        self.file = path.open("a" if keep else "w", buffering=1)

    def get(self, key: str, stands: Callable[[Any], bool], find: Callable[[], Any]) -> Any:
        if key not in self.results or not stands(self.results[key]):
            self.results[key] = find()
            self.file.write(json.dumps([key, self.results[key]]) + "\n")
        return self.results[key]


class Campaign:
    def __init__(self, options: argparse.Namespace, scratch: Path) -> None:
        self.options = options
        self.record = Record(options.build.parent / "record.jsonl", options.again)
        self.reaches: dict[str, Reach] = {}
        self.benches: queue.Queue[Bench] = queue.Queue()
        compiler = options.compiler + options.build_flags
        build = Build(options.build, compiler, options.make, options.commands)
        for job in range(options.jobs):
            self.benches.put(Bench(build, scratch / str(job)))

    def each(self, work: Callable[[Bench, Any], Any], items: Iterable[Any]) -> list[Any]:
        def on_a_free_bench(item: Any) -> Any:
            bench = self.benches.get()
            try:
                return work(bench, item)
            finally:
                self.benches.put(bench)

        with ThreadPoolExecutor(self.options.jobs) as pool:
            return list(pool.map(on_a_free_bench, items))

    def map_test(self, bench: Bench, test: str) -> None:
        self.reaches[test] = self.record.get(
            f"reach {test}",
            lambda reach: reach["edited"] == last_edit(test),
            lambda: measure(bench, test, self.options.sources),
        )

    def sample(self) -> list[Mutant]:
        options = self.options

        def mutate(_: Bench, line: Line) -> Any:
            return self.record.get(
                f"draw {options.seed} {line.name}",
                lambda _: True,
                lambda: draw(line, options.seed, options.mutator, options.compiler),
            )

        lines = [
            line for path in options.sources if options.only in path for line in lines_of(path)
        ]
        lines.sort(key=lambda line: lot(options.seed, line.name))
        mutants: list[Mutant] = []
        while lines and (wanted := options.count - len(mutants)):
            batch, lines = lines[:wanted], lines[wanted:]
            mutants += [(line, text) for line, text in zip(batch, self.each(mutate, batch)) if text]
        return sorted(mutants, key=lambda mutant: (mutant[0].path, mutant[0].number))

    def is_killed(self, bench: Bench, mutant: Mutant) -> bool:
        line, text = mutant

        def first_failure() -> str | None:
            seconds_left = self.options.seconds
            with bench.holding(line, text):
                for test in tests_of(line, self.reaches):
                    seconds = self.reaches[test]["cpu_seconds"]
                    if seconds > seconds_left:
                        continue
                    seconds_left -= seconds + LINK_SECONDS
                    bench.link(test)
                    if failure := bench.run(test, 5 + 3 * seconds).failure:
                        return failure
            return None

        return bool(self.record.get(f"kill {line.name} {text}", bool, first_failure))


def entry(mutant: Mutant) -> tuple[str, ...]:
    return mutant[0].path, f"- {mutant[0].text}", f"+ {mutant[1]}"


def read_equivalents() -> set[tuple[str, ...]]:
    file = Path(__file__).with_name("equivalent.txt")
    entries = set()
    for paragraph in file.read_text(encoding="utf-8").strip().split("\n\n"):
        lines = paragraph.splitlines()
        if len(lines) < 4:
            raise SystemExit(f"{file}: expected a path, two lines and a reason:\n{paragraph}")
        entries.add(tuple(lines[:3]))
    return entries


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in "seed", "count", "jobs", "target":
        parser.add_argument(f"--{name}", type=int, required=True)
    for name in "compiler", "build-flags", "make", "sources", "tests", "commands":
        parser.add_argument(f"--{name}", type=shlex.split, required=True)
    parser.add_argument("--build", type=Path, required=True)
    parser.add_argument("--mutator", required=True)
    parser.add_argument("--only", default="")
    parser.add_argument("--seconds", type=float, default=float("inf"))
    parser.add_argument("--again", action="store_true")
    return parser.parse_args()


def main() -> bool:
    options = read_options()
    equivalents = read_equivalents()
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch).chmod(0o755)
        campaign = Campaign(options, Path(scratch))
        print("Finding the lines that each test runs", flush=True)
        campaign.each(campaign.map_test, options.tests)
        print("Drawing the mutants", flush=True)
        mutants = campaign.sample()
        judged = [mutant for mutant in mutants if entry(mutant) not in equivalents]
        if not judged:
            raise SystemExit(f"There is no mutant to test in a path that has '{options.only}'.")
        print(f"Testing {len(judged)} mutants", flush=True)
        kills = campaign.each(campaign.is_killed, judged)

    for mutant, killed in zip(judged, kills):
        if not killed:
            print("", *entry(mutant), f"survived, at line {mutant[0].number}", sep="\n")
    score = 100 * sum(kills) / len(judged)
    print(
        f"\nC, seed {options.seed}: {len(mutants)} mutants, {sum(kills)} killed, "
        f"{len(mutants) - len(judged)} listed as equivalent, {kills.count(False)} survived; "
        f"raw {100 * sum(kills) / len(mutants):.1f}%, adjusted {score:.1f}%"
    )
    return bool(score >= options.target)


if __name__ == "__main__":
    sys.exit(not main())
