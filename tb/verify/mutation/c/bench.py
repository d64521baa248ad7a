"""A private copy of the instrumented build, in which tests run with or without a mutant."""

from __future__ import annotations

import contextlib
import os
import pwd
import shutil
import signal
import subprocess
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from mutants import Line, compile_with

LARGEST_FILE = 1 << 28
KNOWN_LEAKS = Path(__file__).resolve().with_name("leaks.txt")


@dataclass(frozen=True)
class Build:
    folder: Path
    compiler: Sequence[str]  # with the build's flags
    make: Sequence[str]
    commands: Sequence[str]  # the programs that bats files run, within the folder


@dataclass(frozen=True)
class Outcome:
    failure: str | None
    cpu_seconds: float


class Bench:
    def __init__(self, build: Build, folder: Path) -> None:
        self.build = build
        self.folder = folder / "build"
        self.scratch = folder / "scratch"
        shutil.copytree(build.folder, self.folder, symlinks=True)

    @contextlib.contextmanager
    def holding(self, line: Line, text: str) -> Iterator[None]:
        """Replaces the object file. The source is never touched."""
        name = Path("obj", line.path).with_suffix(".o")
        command = [*self.build.compiler, "-c", "-o", str(self.folder / name)]
        if compile_with(line.path, {line.number: text}, command) is None:
            raise RuntimeError(f"{line.path}:{line.number}: the mutant does not compile: {text}")
        yield
        shutil.copyfile(self.build.folder / name, self.folder / name)

    def link(self, test: str) -> None:
        programs = self.build.commands if test.endswith(".bats") else [test]
        targets = [str(self.folder / program) for program in programs]
        command = [*self.build.make, f"BUILD={self.folder}", *targets]
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True, timeout=600)

    def run(self, test: str, seconds: float) -> Outcome:
        """Runs a test until its first failure. No process gets more CPU time than `seconds`, which
        ends a mutant's endless loop however busy the machine is."""
        shutil.rmtree(self.scratch, ignore_errors=True)
        self.scratch.mkdir()
        # A mutant may remove or replace any file that a test names, and tests name devices.
        user = pwd.getpwnam("nobody").pw_uid if os.geteuid() == 0 else None
        if user is not None:
            shutil.chown(self.scratch, user)
        limits = ["prlimit", f"--cpu={seconds:.0f}", f"--fsize={LARGEST_FILE}", "--core=0"]
        limits += ["timeout", "--signal=KILL", f"{60 + 5 * seconds:.0f}"]
        environment = {
            **os.environ,
            **dict.fromkeys(["HOME", "TMPDIR", "GCOV_PREFIX"], str(self.scratch)),
            "BUILD": str(self.folder),
            "CMOCKA_MESSAGE_OUTPUT": "TAP",
            "ASAN_OPTIONS": "hard_rss_limit_mb=2000",
            "LSAN_OPTIONS": f"suppressions='{KNOWN_LEAKS}':print_suppressions=0",
        }
        with subprocess.Popen(
            [*limits, test if test.endswith(".bats") else str(self.folder / test)],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=environment,
            user=user,
            start_new_session=True,
        ) as process:
            failure = next((said for said in process.stdout or () if said[:7] == b"not ok "), b"")
            if failure:
                os.killpg(process.pid, signal.SIGKILL)
            _, status, usage = os.wait4(process.pid, 0)
        cause = failure.decode(errors="replace").strip() or "it crashed or ran too long"
        return Outcome(f"{test}: {cause}" if status else None, usage.ru_utime + usage.ru_stime)
