"""Opening a capture, and looking through it."""

import os
from pathlib import Path

import pytest
from conftest import BUILD
from selenium.webdriver import ActionChains, Keys
from traffic import hex_line, ram_showing, report, write_bits, write_counter

REAL = os.environ.get("REAL")

DROP = """
const dataTransfer = new DataTransfer();
for (const [name, text] of arguments[0]) dataTransfer.items.add(new File([text], name));
document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
"""


def open_counter(page, path, frames=30, **wiring):
    page.select("Panel", "pdc6x1")
    page.click("Channels and options", "The display was already on")
    page.open(write_counter(path, frames, **wiring))


def test_the_page_is_one_file_of_under_2_mb():
    assert (BUILD / "ht162x.html").stat().st_size < 2_000_000


@pytest.mark.skipif(not REAL, reason="needs DIR, the folder of the real recordings")
@pytest.mark.parametrize("name", ["jjrc-runtime.csv", "jjrc-runtime.logicdata"])
def test_the_real_recording_reads_what_its_author_saw(page, ht162x, name):
    capture, panel = Path(REAL, name), Path(REAL, "jjrc-q35.ini")
    page.open(capture)
    page.open_panel(panel)
    assert "not-displayed" in page.text("#findings li")
    page.click("Assume that the display was already on")
    readings = page.readings()
    assert [readings[field] for field in ("y", "x", "volts")] == ["78", "100", "6.0"]
    assert "640 frames" in page.text()
    expected = ht162x("decode", capture, "--panel", panel, "--assume-init", "--csv", "-")
    assert page.download("Readings as CSV").read_bytes() == expected


def test_a_blank_display_is_explained(page):
    page.example("A display that stays blank")
    assert "Send LCD ON" in page.text("#findings li")
    assert page.reading().strip() == ""
    assert "BIAS 1/3 4 COM" in page.text("#frames")


def test_the_glitch_filter_is_a_button(page):
    page.example("A scale with a noisy wire")
    page.type("Time of the cursor", "3.1")
    assert page.reading() != "    0.0"
    page.click("Use a glitch filter")
    assert page.reading() == "    0.0"
    assert page.text("#verdict") == "No warnings"


def test_inverted_lines_come_before_what_they_cause(page, tmp_path):
    open_counter(page, tmp_path / "inverted.csv", invert=True)
    assert page.reading() == "??????"
    assert "inverted-lines" in page.text("#findings li")
    page.click("Invert all")
    assert page.reading() == "    30"


def test_channels_can_be_chosen(page, tmp_path):
    open_counter(page, tmp_path / "swapped.csv", names="CS,DATA,WR")
    page.select("WR", "DATA")
    page.select("DATA", "WR")
    assert page.reading() == "    30"


def test_a_panel_for_another_chip_offers_that_chip(page):
    page.select("Panel", "dm8ba10")
    page.click("Read it as an ht1622")
    assert page.control("Chip").get_property("value") == "ht1622"
    assert page.text("#trouble") == ""


def test_the_timeline_the_plot_and_the_frames_move_together(page, tmp_path):
    open_counter(page, tmp_path / "counter.csv")
    assert "1 to 30" in page.text("figcaption")
    page.control("Timeline").send_keys(Keys.HOME, Keys.RIGHT, Keys.RIGHT)
    page.settle()
    assert page.reading() == "     3"
    assert "0.003000" in page.text("#frames [aria-selected=true]")

    page.control("Frames").send_keys(Keys.DOWN)
    page.settle()
    assert page.reading() == "     4"
    assert "WRITE 0: 6C000000 0000" in page.text("#frame")
    assert write_bits("6C0000000000") in page.text("#frame")

    ActionChains(page.driver).click(page.control("Plot of reading")).perform()
    page.settle()
    assert page.reading() in ("    14", "    15")


def test_half_written_pictures_can_be_skipped(page, ht162x, meter):
    page.open(meter)
    page.click("Assume that", "Skip pictures")
    assert "of 200" in page.text("#picture-count")
    expected = ht162x("decode", meter, "--assume-init", "--settle", "20ms", "--csv", "-")
    assert page.download("Readings as CSV").read_bytes() == expected


def test_a_capture_and_its_panel_can_be_dropped_together(page):
    panel = "[character 1]\nfield = units\nb = SEG0 COM2\nc = SEG0 COM1\n"
    page.driver.execute_script(DROP, [["dump.txt", hex_line(ram_showing(1))], ["one.ini", panel]])
    page.sees("units", "#readings")
    assert page.readings()["units"] == "1"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_boards_log_opens_however_it_was_saved(page, ht162x, tmp_path, encoding):
    log = tmp_path / "весы.log"
    log.write_bytes("".join(report(ram_showing(number)) for number in (5, 5, 42)).encode(encoding))
    page.select("Panel", "pdc6x1")
    page.open(log)
    assert page.reading() == "    42"
    assert page.download("Readings as CSV").read_bytes() == ht162x(
        "monitor", log, "--panel", "pdc6x1", "--csv", "-"
    )


def test_ram_images_are_offered_for_what_is_no_capture(page, tmp_path):
    images = tmp_path / "images.txt"
    images.write_text(f"{ram_showing(1)}\n{ram_showing(71)}\n")
    page.select("Panel", "pdc6x1")
    page.open(images)
    page.click("Read it as RAM images")
    assert page.reading() == "    71"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"\x89PNG\r\n\x1a\n" + bytes(100), "a PNG picture"),
        (b"PK\x03\x04" + bytes(100), "zip"),
        (b"Time,CS,WR,DATA\n2,1,1,1\n1,0,1,1\n", "time runs backwards"),
    ],
)
def test_a_bad_file_is_named_with_its_cause_and_the_open_one_stays(page, tmp_path, content, cause):
    open_counter(page, tmp_path / "good.csv")
    bad = tmp_path / "bad.csv"
    bad.write_bytes(content)
    page.open(bad)
    assert cause in page.text("#trouble")
    assert page.reading() == "    30"


def test_a_bad_panel_file_or_option_is_named(page, tmp_path):
    open_counter(page, tmp_path / "good.csv")
    panel = tmp_path / "bad.ini"
    panel.write_text("[character 1]\na = SEG0\n")
    page.open_panel(panel)
    assert "bad.ini:2:" in page.text("#trouble")
    page.type("Glitch filter", "soon")
    assert "found 'soon'" in page.text("#trouble")
    assert page.reading() == "    30"


def test_text_from_a_file_stays_text(page, tmp_path):
    markup = "<img src onerror><b>"
    panel = tmp_path / f"{markup}.ini"
    panel.write_text(
        f"[panel]\nname = {markup}\n[character 1]\nfield = {markup}\na = SEG0 COM1\n"
        f"[icons]\n{markup} = SEG1 COM0\n"
    )
    open_counter(page, tmp_path / f"{markup}.csv", names=f"CS,WR,{markup}")
    page.open_panel(panel)
    for place in ("header", "#readings", "#description", "#plots", "#display-glass", "#commands"):
        assert markup in page.text(place)
    assert page.find_all("img, b") == []


@pytest.mark.parametrize("width", [320, 390, 1366])
def test_nothing_is_wider_than_the_screen(page, width):
    page.emulate(width, 700)
    page.example("An unknown voltmeter")
    page.click("Learn this display", "Digit 2", "Channels and options")
    assert page.driver.execute_script(
        "return document.body.scrollWidth <= document.documentElement.clientWidth"
    )


def test_the_page_follows_the_systems_colours(page):
    def is_dark():
        return int(page.find("body").value_of_css_property("background-color").split(",")[1]) < 128

    assert not is_dark()
    page.emulate(1366, 768, "dark")
    assert is_dark()
