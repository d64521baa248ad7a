"""Runs made-up.yaml, and reads its sensors through ESPHome's API."""

import binascii
import os
import random

import pytest
from support import CS, WR, command, interrupts, levels_of, running, write

FIRST_RAM = "00BC9EFB0ABDD6FBD3F715B60DF52FD3"
FIRST = {"voltage": 230, "current": 12.5, "power": 2875, "V": True, "power k": False}
SECOND_RAM = "00BCFA9F0ABDD6FBD3F715B60DF52FD3"
SECOND = {**FIRST, "voltage": 203}
UNKNOWN = dict.fromkeys(FIRST)
SYS_DIS, SYS_EN, LCD_OFF, LCD_ON = map(command, range(4))
POWER_ON, INITIALISED, SWITCHED_OFF = 0x7008, 0x705B, 0x7059


@pytest.fixture
def node(tmp_path):
    with running("made-up", tmp_path) as node:
        yield node


def on_board(states):
    return {f"{name} 2": state for name, state in states.items()}


def report(ram, settings=INITIALISED, flags=7, chip="ht1621"):
    body = f"1,{chip},{settings:04X},{flags:X},{ram}".encode()
    return b"$%s*%04X\r\n" % (body, binascii.crc_hqx(body, 0xFFFF))


def repeat(node, line):
    return lambda: os.write(node.serial, line)


def test_each_field_and_icon_is_an_entity_with_its_decimals_and_options(node):
    decimals = {"voltage": 2, "current": 2, "power": 1, "energy": 0, "reading": 1, "battery": 0}
    assert {name: node.entities[name].accuracy_decimals for name in decimals} == decimals
    assert node.entities["voltage"].unit_of_measurement == "V"
    assert node.entities["voltage"].device_class == "voltage"
    assert set(node.states.values()) == {None}
    node.play(write(FIRST_RAM))
    node.expect({**FIRST, "Energy in Wh": 1042000, "current text": "12.50"})


def test_sensors_are_unknown_while_the_display_is_off(node):
    for off, on in ([LCD_OFF], [LCD_ON]), ([SYS_DIS], [SYS_EN, LCD_ON]):
        node.play(write(FIRST_RAM))
        node.expect(FIRST)
        node.play(*off)
        node.expect({**UNKNOWN, "current text": ""})
        node.play(*on)
        node.expect(FIRST)


def test_a_field_that_shows_no_number_is_unknown_on_its_own(node):
    node.play(write(FIRST_RAM))
    node.expect(FIRST)
    node.play(write("04", address=12))
    node.expect({**FIRST, "current": None, "current text": "12.-0"})


def test_a_learnt_panel_has_a_sensor_for_each_number_and_times_out(node):
    lit = {"reading": 1.7, "reading 2": 8, "battery": 2, "µ": True, "Ω 2": False}
    lit |= {"km\N{FRACTION SLASH}h": False, "kg": False}  # which is inverted
    for _ in range(2):
        node.expect(lit, lambda: node.play(write("6878F77"), first_pin=3))
        node.expect(dict.fromkeys(lit))


def test_a_bus_that_is_too_fast_is_unknown_and_points_to_a_listening_board(node):
    for period_us in 1, 2.6, 3.7:
        node.play(write(FIRST_RAM))
        node.expect(FIRST, lambda: node.play(write(FIRST_RAM)))
        node.interrupt(interrupts(levels_of([write(SECOND_RAM)], period_us)))
        node.expect(UNKNOWN)
    node.wait_until(lambda: "use a listening board" in node.log())
    assert set(node.seen("voltage")) == {230}


def test_a_full_queue_loses_the_reading(node):
    node.play(write(FIRST_RAM))
    node.expect(FIRST)
    node.play(*[write(FIRST_RAM)] * 40, write(SECOND_RAM))
    node.expect(UNKNOWN)


@pytest.mark.parametrize("nibbles", [32, 2, 1])
def test_an_interrupt_that_is_held_up_never_gives_a_wrong_reading(node, nibbles):
    def frames(ram):
        return [write(ram[at : at + nibbles], at) for at in range(0, 32, nibbles)]

    chance = random.Random(nibbles)
    levels = levels_of(frames(SECOND_RAM))
    frame_bits = len(frames(SECOND_RAM)[0]) + 1
    for bits in [0.6, 1, 2, 4, 4, 4, 4, 8, frame_bits - 1, frame_bits, 2 * frame_bits]:
        node.expect(FIRST, lambda: node.play(*frames(FIRST_RAM) * 3))
        # The stall starts as WR is about to rise, in or before the digits that change.
        start = 40 * chance.randrange(2, 9 + 4 * 6 if nibbles == 32 else frame_bits * 6 // nibbles)
        start += 15
        order = chance.choice([(CS, WR), (WR, CS)])
        node.interrupt(interrupts(levels, (start, start + 40 * bits + 10), order))
        node.wait_until(lambda: node.states["voltage"] != 230)
    for name in FIRST:
        assert set(node.seen(name)) <= {FIRST[name], SECOND[name]}


def test_the_tail_of_a_frame_is_not_taken_for_a_frame(node):
    # After its first 12 bits, this frame reads as a write of 0 and 3 to the voltage.
    frame = "101" + "0" * 9 + write("FA9F", 4)
    node.play(write(FIRST_RAM))
    node.expect(FIRST)
    node.interrupt(interrupts(levels_of([frame]), (0, 40 * 12 + 25), (WR, CS)))
    node.expect(UNKNOWN)
    node.play(write(FIRST_RAM[:4]), write(FIRST_RAM[8:], 8))
    node.wait_until(lambda: "frames are being lost" in node.log())
    assert node.seen("voltage") == [230]


def test_a_host_may_pause_and_share_its_clock(node):
    levels = levels_of([write(FIRST_RAM), "0110", write(SECOND_RAM[4:8], 4)])
    other_chip = range(2 * 137 + 3, 2 * 137 + 13)
    node.interrupt(
        interrupts(
            [
                (time_us + 900 * (i > 50), cs or i in other_chip, wr, data)
                for i, (time_us, cs, wr, data) in enumerate(levels)
            ]
        )
    )
    node.expect(SECOND)


def test_a_host_that_pauses_after_each_byte_is_read_once_its_habit_is_known(node):
    def with_pauses(frame):
        levels = levels_of([frame])
        return [(us + 500 * (max(i - 2, 0) // 16), *pins) for i, (us, *pins) in enumerate(levels)]

    def draw():
        for frame in write(FIRST_RAM[:24]), write(FIRST_RAM[24:], 24):
            node.interrupt(interrupts(with_pauses(frame)))

    node.expect(FIRST, draw)


def test_a_boards_reports_are_read_until_it_is_off_fails_or_falls_silent(node):
    for line, cause in [
        (report(FIRST_RAM, SWITCHED_OFF, flags=6), "the display is off"),
        (report(FIRST_RAM, flags=10), "is losing frames"),
        (report(FIRST_RAM * 2, chip="ht1622"), "another chip"),
        (b"", "sends no reports"),
    ]:
        node.expect(on_board(FIRST), repeat(node, report(FIRST_RAM)))
        start = len(node.log())
        node.expect(on_board(UNKNOWN), repeat(node, line))
        node.wait_until(lambda: cause in node.log()[start:], repeat(node, line))  # noqa: B023


def test_a_damaged_report_is_never_read(node):
    good = report(SECOND_RAM)
    for at in range(len(good) - 2):
        flipped = good[:at] + bytes([good[at] ^ 1]) + good[at + 1 :]
        os.write(
            node.serial, flipped + good[:at] + b"\r\n" + good[:at] + b"7" + good[at:] * (at > 0)
        )
    node.wait_until(lambda: "sends no reports" in node.log())
    node.expect(on_board(FIRST), repeat(node, b"\xff$1,\0" + b"9" * 300 + report(FIRST_RAM)))
    assert node.seen("voltage 2") == [230]


def test_a_board_that_joined_late_is_taken_to_be_on_until_it_knows_better(node):
    blank = repeat(node, report("0" * 32, POWER_ON, flags=6))
    node.wait_until(lambda: "has heard nothing" in node.log(), blank)
    assert node.seen("V 2") == []
    node.expect(on_board(FIRST), repeat(node, report(FIRST_RAM, POWER_ON, flags=6)))
    node.expect(on_board(SECOND), repeat(node, report(SECOND_RAM, POWER_ON | 2, flags=6)))
    node.expect(on_board(UNKNOWN), repeat(node, report(SECOND_RAM, POWER_ON, flags=6)))
