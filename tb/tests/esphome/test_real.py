"""Plays the recording of a JJRC Q35 transmitter, from the folder $DIR, to real.yaml."""

import csv
import os
import subprocess
import time
from itertools import cycle
from pathlib import Path

from support import BUILD, interrupts, running

RECORDING = Path(os.environ["DIR"]) / "jjrc-runtime.csv"
READINGS = {"y": 78, "x": 100, "volts": 6.0}


def bursts(slowed_by):
    with RECORDING.open() as file:
        rows = [
            (float(row["Time[s]"]) * 1e6, int(row["CS"]), int(row["WR"]), int(row["DATA"]))
            for row in csv.DictReader(file)
        ]
    starts = [i for i in range(1, len(rows)) if rows[i][0] - rows[i - 1][0] > 20_000]
    for start, end in zip(starts, [*starts[1:], len(rows)]):
        before = rows[start][0] - 1
        burst = [(before, *rows[start - 1][1:]), *rows[start:end]]
        yield interrupts([((time - before) * slowed_by, *pins) for time, *pins in burst])


def test_it_is_too_fast_for_the_pins_and_right_when_slowed(tmp_path):
    with running("real", tmp_path) as node:
        fast, slow = [*bursts(1)], cycle(bursts(25))
        assert len(fast) == 20
        for burst in fast:
            node.interrupt(burst)
            time.sleep(0.05)
        node.wait_until(lambda: "use a listening board" in node.log())
        assert {state for _, state in node.history} == {None}
        node.expect(READINGS, lambda: node.interrupt(next(slow)))
        assert node.entities["volts"].accuracy_decimals == 1


def test_it_is_right_through_the_listener_sketch(tmp_path):
    rig = [BUILD / "simavr/arduino_rig", BUILD / "listener.elf", "play", RECORDING]
    reports = cycle(subprocess.check_output(rig).splitlines(keepends=True))
    with running("real", tmp_path) as node:
        readings = {f"{name} 2": value for name, value in READINGS.items()}
        node.expect(readings, lambda: os.write(node.serial, next(reports)))
        assert node.seen("volts 2") == [6.0]
