"""Mutation testing of the C. `make c-mutation` runs this."""

from __future__ import annotations

import argparse
import queue
import shlex
import tempfile
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from bench import Bench, Build
from mutants import Line, draw, lines_of, lot
from reach import LINK_SECONDS, Reach, measure, tests_of

Mutant = tuple[Line, str]


class Campaign:
    def __init__(self, options: argparse.Namespace, scratch: Path) -> None:
        self.options = options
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
        self.reaches[test] = measure(bench, test, self.options.sources)

    def sample(self) -> list[Mutant]:
        options = self.options

        def mutate(_: Bench, line: Line) -> str | None:
            return draw(line, options.seed, options.mutator, options.compiler)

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
        seconds_left = self.options.seconds
        with bench.holding(line, text):
            for test in tests_of(line, self.reaches):
                seconds = self.reaches[test].cpu_seconds
                if seconds > seconds_left:
                    continue
                seconds_left -= seconds + LINK_SECONDS
                bench.link(test)
                if bench.run(test, 5 + 3 * seconds).failure:
                    return True
        return False


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in "seed", "count", "jobs":
        parser.add_argument(f"--{name}", type=int, required=True)
    for name in "compiler", "build-flags", "make", "sources", "tests", "commands":
        parser.add_argument(f"--{name}", type=shlex.split, required=True)
    parser.add_argument("--build", type=Path, required=True)
    parser.add_argument("--mutator", required=True)
    parser.add_argument("--only", default="")
    parser.add_argument("--seconds", type=float, default=float("inf"))
    return parser.parse_args()


def main() -> None:
    options = read_options()
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch).chmod(0o755)
        campaign = Campaign(options, Path(scratch))
        print("Finding the lines that each test runs", flush=True)
        campaign.each(campaign.map_test, options.tests)
        print("Drawing the mutants", flush=True)
        mutants = campaign.sample()
        if not mutants:
            raise SystemExit(f"There is no mutant to test in a path that has '{options.only}'.")
        print(f"Testing {len(mutants)} mutants", flush=True)
        kills = campaign.each(campaign.is_killed, mutants)

    for (line, text), killed in zip(mutants, kills):
        if not killed:
            print(f"\n{line.path}:{line.number}: survived\n- {line.text}\n+ {text}")
    score = sum(kills) / len(mutants)
    print(f"\nC, seed {options.seed}: {sum(kills)} of {len(mutants)} mutants killed, {score:.1%}")


if __name__ == "__main__":
    main()
