"""Learning a display, from the first click to the downloads."""

import csv

from selenium.webdriver import Keys
from traffic import hex_line, ram_showing

LABELS = {"10.1": "27.3", "20.1": "55.3", "0:40.1": "111.3"}


def learn_meter(page, meter):
    page.open(meter)
    page.click("Learn this display", "Skip pictures")


def labels_on(page):
    return [label.text for label in page.find_all("#labels code")]


def test_the_page_learns_what_it_can_and_marks_what_is_unsure(page, ht162x, meter):
    learn_meter(page, meter)
    assert page.reading() == "139.3"
    assert "Digit 1: It showed only 1" in page.text("#remarks")
    digits = page.find_all("#picture > g")
    assert [len(digit.find_elements("css selector", ".unsure")) for digit in digits] == [7, 0, 0, 0]
    assert page.download("Panel file").read_bytes() == ht162x("learn", meter)


def test_each_label_gives_the_command_lines_panel_and_no_worse_a_reading(page, ht162x, meter):
    learn_meter(page, meter)
    for time, text in LABELS.items():
        page.label(time, text)
        labels, panel = page.download("Labels"), page.download("Panel file")
        assert panel.read_bytes() == ht162x("learn", meter, "--labels", labels)
        page.type("Time of the cursor", "50")
        assert page.reading() == "138.6"
        labels.unlink()
        panel.unlink()


def test_a_wrong_label_is_reported_and_can_be_replaced(page, meter):
    learn_meter(page, meter)
    page.label("10.1", "88.8")
    assert "The labels are not used yet" in page.text("#remarks")
    assert page.reading() == " 27.3"
    page.label("10.2", "27.3")
    assert labels_on(page) == ["27.3"]
    assert "not used" not in page.text("#remarks")
    page.click("Remove the label")
    assert labels_on(page) == []


def test_names_reach_the_panel_and_the_csv(page, ht162x, meter):
    learn_meter(page, meter)
    page.click("Digit 1")
    page.type("Field that starts here", "volts #1")
    page.click("Icon seg1_com3")
    page.type("Icon's name", "a = b")
    assert "cannot hold" in page.control("Icon's name").get_property("validationMessage")
    page.type("Icon's name", "занят")
    panel, table = page.download("Panel file"), page.download("Readings as CSV")
    assert table.read_bytes() == ht162x(
        "decode", meter, "--panel", panel, "--assume-init", "--settle", "20ms", "--csv", "-"
    )
    rows = list(csv.DictReader(table.read_text(encoding="utf-8").splitlines()))
    assert [row["volts #1"] for row in rows] == [f"{0.7 * step:.1f}" for step in range(200)]
    assert [row["занят"] for row in rows[:4]] == ["1", "0", "0", "1"]


def test_digits_and_points_move_by_clicks(page, meter):
    learn_meter(page, meter)
    for clicks, reading in [
        (["Point after digit 3", "Move left"], "13.93"),
        (["It is an icon"], "1393"),
        (["It is a point"], "1.393"),
        (["Digit 3", "Move left"], "1.933"),
        (["Starts a row"], "1. 933"),
        (["Undo", "Undo"], "1.393"),
    ]:
        page.click(*clicks)
        assert page.reading() == reading


def test_the_keyboard_alone_can_edit(page, meter):
    learn_meter(page, meter)
    page.control("Digit 4").send_keys(Keys.ENTER)
    page.settle()
    page.press(Keys.TAB, Keys.TAB)
    assert page.driver.switch_to.active_element.text == "Move left"
    page.press(Keys.ENTER)
    page.press(Keys.ENTER)
    assert page.reading() == "1339."


def test_labels_and_edits_outlast_learning_again_a_bad_file_and_a_reload(page, meter, tmp_path):
    learn_meter(page, meter)
    page.click("Digit 1")
    page.type("Field that starts here", "volts")
    for time, text in LABELS.items():
        page.label(time, text)
    assert page.readings()["volts"] == "111.3"

    bad = tmp_path / "bad.bin"
    bad.write_bytes(bytes(range(256)))
    page.open(bad)
    assert labels_on(page) == list(LABELS.values())

    page.reload()
    assert "voltmeter.csv has 3 labels" in page.text()
    assert page.download("Download the labels").read_text().splitlines()[0] == "10.100000s = 27.3"
    renamed = tmp_path / "renamed.csv"
    renamed.write_bytes(meter.read_bytes())
    page.open(renamed)
    assert labels_on(page) == list(LABELS.values())
    assert page.readings()["volts"] == "139.3"


def test_a_labels_file_can_be_loaded(page, meter, tmp_path):
    learn_meter(page, meter)
    labels = tmp_path / "labels.csv"
    labels.write_text("time (ms);reading\n10100;27.3\n20100;55.3\n", encoding="utf-16")
    page.choose(labels, "Labels file")
    page.sees("2 labels")
    assert labels_on(page) == ["27.3", "55.3"]
    downloaded = page.download("Labels")
    page.click("Remove the label", "Remove the label")
    page.choose(downloaded)
    page.sees("2 labels")


def test_a_dump_with_no_times_is_labelled_by_its_ram_images(page, ht162x, tmp_path):
    numbers = [123, 456, 789, 901, 234, 567, 890, 345, 678]
    dump = tmp_path / "dump.txt"
    dump.write_text("".join(hex_line(ram_showing(number)) for number in numbers))
    page.open(dump)
    page.click("Learn this display")
    for picture, number in enumerate(numbers, 1):
        page.label(str(picture), str(number))
    assert page.reading() == "678"
    labels = page.download("Labels")
    assert labels.read_text().startswith(f"{ram_showing(123)} = 123\n")
    assert page.download("Panel file").read_bytes() == ht162x("learn", dump, "--labels", labels)


def test_a_display_that_never_changes_says_why_nothing_was_learnt(page, tmp_path):
    dump = tmp_path / "dump.txt"
    dump.write_text(hex_line(ram_showing(123)))
    page.open(dump)
    page.click("Learn this display")
    assert "No digits were found: the display never changes" in page.text("#remarks")
