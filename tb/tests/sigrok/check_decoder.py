"""Checks that the sigrok decoder lists the same transactions and faults as `ht162x decode`.

Usage: check_decoder.py HT162X LIST_LEVELS FOLDER...
sigrok-cli must be able to find the decoder. An expected.tsv beside a capture names its chip.
"""

from __future__ import annotations

import csv
import difflib
import fnmatch
import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from made_captures import SIZES, Capture, make_captures

SUFFIXES = {".vcd", ".csv", ".sr", ".sal", ".dsl"}
SAMPLE_NS, LONGEST_GAP = 100, 200
FINDINGS = {
    "Bad ID": "bad-id",
    "Unknown command": "unknown-command",
    "Test mode": "test-mode",
    "Partial command": "partial-command",
    "Partial address": "partial-nibble",
    "Partial nibble": "partial-nibble",
    "Beyond the RAM": "address-range",
    "WR in a read": "wr-in-read",
}


class CheckError(Exception):
    pass


def output_of(*command: str | Path, strict: bool = False) -> str:
    """sigrok-cli exits with 0 when a decoder throws, so `strict` allows no error message."""
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False, timeout=600)
    if done.returncode not in (0, 1) or (strict and (done.returncode or done.stderr)):
        raise CheckError(f"{command[0]} ended with status {done.returncode}:\n{done.stderr}")
    return done.stdout


def transactions(lines: list[str]) -> list[str]:
    """Gives each nibble a line, because decode also breaks a transfer where the display changes."""
    found = []
    for line in lines:
        if transfer := re.fullmatch(r"(\S+) (\d+): (.*) \(hex data\)", line):
            nibbles = re.findall(r"\S->\S|\S", transfer[3])
            for address, nibble in enumerate(nibbles, int(transfer[2])):
                found.append(f"{transfer[1]} {address}: {nibble}")
        elif re.fullmatch(r".* \(0x..\)|READ \d+: .*", line):
            found.append(line)
        else:
            found += re.findall(r"(?i:bad) (ID \d+)", line)
            found += re.findall(r"\d+ bits? left over", line)
    return found


def sample(levels: str, names: list[str]) -> bytes:
    """One byte a sample, with long gaps shortened. sigrok-cli cannot read most of the formats."""
    header, *rows = (line.split("\t") for line in levels.splitlines())
    columns = [header.index(name, 1) for name in names]
    samples = bytearray()
    for index, row in enumerate(rows, 1):
        gap = (int(rows[index][0]) - int(row[0])) // SAMPLE_NS if index < len(rows) else 1
        byte = sum(int(row[column]) << bit for bit, column in enumerate(columns))
        samples += bytes([byte]) * min(max(gap, 1), LONGEST_GAP)
    return bytes(samples)


def run_decoder(capture: Capture, pins: list[str], samples: Path) -> list[str]:
    rate = f":samplerate={10**9 // SAMPLE_NS}" if capture.has_rate else ""
    wiring = "".join(f":{pin}={bit}" for bit, pin in enumerate(pins))
    decoder = f"ht162x:chip={capture.chip}{wiring}"
    shown = output_of(
        "sigrok-cli", "-I", f"binary{rate}", "-i", samples, "-P", decoder, strict=True
    )
    return [line.removeprefix("ht162x-1: ") for line in shown.splitlines()]


def unfinished_transfer(lines: list[str]) -> list[str]:
    """The decoder is not told that a capture ends, so only the fields show its last nibbles."""
    starts = [index for index, line in enumerate(lines) if re.fullmatch(r"\w+ ID \d+", line)]
    last_frame = lines[max(starts, default=0) :]
    return [line.upper() for line in last_frame if re.fullmatch(r"(Write|Read) \d+: .", line)]


def check(capture: Capture, tool: str, list_levels: str, scratch: Path) -> int:
    decode = (tool, "decode", "--chip", capture.chip, capture.path)
    result = json.loads(output_of(*decode, "--json"))
    expected = transactions(re.findall(r"(?m)^ *\d+\.\d{6} [ +] (.*)", output_of(*decode)))
    pins = [pin for pin in ("cs", "wr", "data", "rd") if result["channels"][pin]]
    levels = output_of(list_levels, capture.path, strict=True)
    samples = sample(levels, [result["channels"][pin] for pin in pins])
    (scratch / "samples").write_bytes(samples)
    lines = run_decoder(capture, pins, scratch / "samples")
    found = transactions(lines)
    if not samples[-1] & 1:
        found += unfinished_transfer(lines)
    # decode prints ? for an answer that came from no chip. The decoder shows what DATA held.
    for index, (line, shown) in enumerate(zip(expected, found)):
        if "?" in line and fnmatch.fnmatchcase(shown, line):
            found[index] = line
    count = len(expected)

    # The decoder warns of any code that the chip lacks, even one that decode only notes.
    faults = {
        entry["id"]
        for entry in result["diagnostics"]
        if entry["severity"] == "warning" or entry["id"] == "unknown-command"
    }
    expected += sorted(faults & set(FINDINGS.values()))
    titles = {line.partition(": ")[0] for line in lines}
    if capture.reorders not in (None, "CS with last bit" in titles):
        raise CheckError(f"'CS with last bit' is {'missing' if capture.reorders else 'wrong'}")
    warnings = {FINDINGS[title] for title in titles & set(FINDINGS)}
    # decode reports a glitch in place of the damage that it did.
    found += sorted(warnings & faults if "glitch" in faults else warnings)
    if found != expected:
        difference = difflib.unified_diff(expected, found, "decode", "sigrok", lineterm="")
        raise CheckError("\n".join(list(difference)[:30]))
    return count


def captures_in(folder: Path) -> Iterator[Capture]:
    paths = sorted(path for path in folder.rglob("*") if path.suffix.lower() in SUFFIXES)
    paths = [path for path in paths if not path.stem.endswith("labels")]  # tables for `learn`
    if not paths:
        sys.exit(f"There are no captures in {folder}.")
    for path in paths:
        table = path.with_name("expected.tsv")
        lines = table.read_text(encoding="utf-8-sig").splitlines() if table.exists() else []
        chips = {row["file"]: row["chip"] for row in csv.DictReader(lines, delimiter="\t")}
        yield Capture(path, chips.get(path.name, "ht1621"))


def main(tool: str, list_levels: str, *folders: str) -> int:
    chips = output_of(Path(__file__).parents[3] / "scripts/chips.sh", strict=True).split()
    if set(chips) != set(SIZES):
        sys.exit("The chips in made_captures.py are not those of scripts/chips.sh.")
    failures = total = 0
    with tempfile.TemporaryDirectory() as scratch:
        captures = list(make_captures(Path(scratch)))
        for folder in folders:
            captures += captures_in(Path(folder))
        for capture in captures:
            try:
                total += check(capture, tool, list_levels, Path(scratch))
            except CheckError as error:
                failures += 1
                print(f"{capture.path} ({capture.chip}): {error}", file=sys.stderr)
    print(f"{len(captures) - failures} of {len(captures)} captures agree, in {total} transactions.")
    return int(failures > 0 or total == 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
