"""Bus traffic, the interrupts that it would cause, and a running node as Home Assistant sees it."""

from __future__ import annotations

import asyncio
import math
import os
import socket
import struct
import subprocess
import threading
import time
import tty
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import aioesphomeapi

ROOT = Path(__file__).resolve().parents[3]
BUILD = Path(os.environ["BUILD"])
TOOL = BUILD / "analyser/ht162x"
PATIENCE_S = 20

CS, WR, DATA = 0, 1, 2
Levels = list[tuple[float, int, int, int]]  # a time in microseconds, and then CS, WR and DATA


def write(ram: str, address: int = 0) -> str:
    return f"101{address:06b}" + "".join(f"{int(nibble, 16):04b}"[::-1] for nibble in ram)


def command(code: int) -> str:
    return f"100{code:08b}0"


def levels_of(frames: list[str], period_us: float = 40) -> Levels:
    steps = [(1, 1, 0)]
    for frame in frames:
        bits = [(0, wr, int(bit)) for bit in frame for wr in (0, 1)]
        steps += [(0, 1, 0), *bits, (1, 1, 0)]
    return [(i * period_us / 2, *step) for i, step in enumerate(steps)]


def interrupts(
    levels: Levels, stall: tuple[float, float] = (0, 0), order: tuple[int, int] = (CS, WR)
) -> list[tuple[float, int, int, int]]:
    """As on an ESP32: a pin has one flag for any number of edges, and a handler reads the pins as
    they are when it runs. It starts 2 us after an edge and takes 3 us. None starts in the stall.
    Each is a time, a pin, its edges (1 rising, 2 falling), and the levels."""
    served = []
    pending: dict[int, int] = {}
    now, free_us = levels[0][1:], 0.0
    for time_us, *after in [*levels[1:], (math.inf, *levels[-1][1:])]:
        while pending:
            free_us = stall[1] if stall[0] <= free_us < stall[1] else free_us
            if free_us >= time_us:
                break
            pin = min(pending, key=order.index)
            served.append((free_us, pin, pending.pop(pin), now[0] | now[1] << 1 | now[2] << 2))
            free_us += 3
        if not pending:
            free_us = max(free_us, time_us + 2)
        if after[CS] != now[CS]:
            pending[CS] = pending.get(CS, 0) | (1 if after[CS] else 2)
        if after[WR] > now[WR]:
            pending[WR] = 1
        now = (after[CS], after[WR], after[DATA])
    return served


class Node:
    """`states` has each entity's state by its name, with None for unknown."""

    def __init__(self, folder: Path, pipe: int, serial: int) -> None:
        self.folder, self.pipe, self.serial = folder, pipe, serial
        self.entities: dict[str, Any] = {}
        self.states: dict[str, Any] = {}
        self.history: list[tuple[str, Any]] = []
        self.clock_us = 0

    async def connect(self) -> None:
        self.client = aioesphomeapi.APIClient("127.0.0.1", 6053, None)
        await self.client.connect(login=True)
        entities, _ = await self.client.list_entities_services()
        self.entities = {entity.name: entity for entity in entities}
        names = {entity.key: entity.name for entity in entities}

        def take(message: Any) -> None:
            state = None if message.missing_state else message.state
            if isinstance(state, float):
                state = None if math.isnan(state) else float(f"{state:.7g}")
            self.history.append((names[message.key], state))
            self.states[names[message.key]] = state

        self.client.subscribe_states(take)

    def interrupt(self, served: list[tuple[float, int, int, int]], first_pin: int = 0) -> None:
        records = b"".join(
            struct.pack("IBBH", self.clock_us + int(us), first_pin + pin, edges, bits << first_pin)
            for us, pin, edges, bits in served
        )
        self.clock_us += int(served[-1][0]) + 50_000
        os.write(self.pipe, records)

    def play(self, *frames: str, first_pin: int = 0) -> None:
        self.interrupt(interrupts(levels_of([*frames])), first_pin)

    def wait_until(self, is_done: Callable[[], object], again: Callable[[], object] = int) -> None:
        """Calls `again` ten times a second meanwhile."""
        for turn in range(PATIENCE_S * 100):
            if is_done():
                return
            if turn % 10 == 0:
                again()
            time.sleep(0.01)
        raise AssertionError(f"{self.states}\n{self.log()[-300:]}")

    def expect(self, states: dict[str, Any], again: Callable[[], object] = int) -> None:
        self.wait_until(lambda: states.items() <= self.states.items(), again)

    def seen(self, name: str) -> list[Any]:
        return [state for each, state in self.history if each == name and state is not None]

    def log(self) -> str:
        return (self.folder / "log").read_text(errors="replace")


def is_listening() -> bool:
    with suppress(OSError), socket.create_connection(("127.0.0.1", 6053)):
        return True
    return False


@contextmanager
def running(name: str, folder: Path) -> Iterator[Node]:
    # The node's API listens on every address.
    assert "default" not in subprocess.getoutput("ip route"), "run this under unshare --net"
    from_test, pipe = os.pipe()
    serial, port = os.openpty()
    tty.setraw(port)
    node = Node(folder, pipe, serial)
    with (folder / "log").open("wb") as log:
        process = subprocess.Popen(
            BUILD / "esphome" / name / "node",
            env={**os.environ, "INTERRUPTS": str(from_test), "ESPHOME_PREFDIR": str(folder)},
            pass_fds=[from_test],
            stdin=port,
            stdout=log,
        )
    loop = asyncio.new_event_loop()
    threading.Thread(target=loop.run_forever, daemon=True).start()
    try:
        node.wait_until(is_listening)
        asyncio.run_coroutine_threadsafe(node.connect(), loop).result()
        node.wait_until(lambda: len(node.states) == len(node.entities))
        yield node
        asyncio.run_coroutine_threadsafe(node.client.disconnect(), loop).result()
    finally:
        process.kill()
        process.wait()
        loop.call_soon_threadsafe(loop.stop)
        for descriptor in (from_test, pipe, serial, port):
            os.close(descriptor)
