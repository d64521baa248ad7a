"""A listening board on a simulated serial port."""

import pytest
from traffic import ram_showing, report

PORT = """
const port = {
  readable: null,
  async open({ baudRate }) {
    if (baudRate !== 115200 || window.isTaken) throw new Error();
    port.readable = new ReadableStream({ start: (wire) => { window.wire = wire; } });
  },
  async close() { window.wasClosed = true; },
};
window.unplug = () => { port.readable = null; wire.error(new Error()); };
const serial = { requestPort: async () => port };
Object.defineProperty(navigator, "serial", { value: arguments[0] ? serial : undefined });
"""

SEND = """
const bytes = Uint8Array.from(arguments[0], (letter) => letter.charCodeAt(0));
for (let at = 0; at < bytes.length; at += 17) wire.enqueue(bytes.slice(at, at + 17));
"""


@pytest.fixture
def send(page):
    page.driver.execute_script(PORT, True)

    def send_text(*lines):
        page.driver.execute_script(SEND, "".join(lines))
        page.settle()
        page.settle()

    return send_text


def test_a_board_is_shown_live_and_its_log_gives_the_same_csv(page, send, ht162x):
    page.select("Panel", "pdc6x1")
    page.click("Connect")
    send(
        "\xff\x00boot", report(ram_showing(7))[20:], report(ram_showing(7)), report(ram_showing(7))
    )
    assert page.reading() == "     7"
    send(report(ram_showing(8)).replace("EF", "EE"), report(ram_showing(120)))
    assert page.reading() == "   120"
    assert "1 damaged report" in page.text("header")
    assert "7 to 120" in page.text("figcaption")
    log = page.download("The board's log")
    assert page.download("Readings as CSV").read_bytes() == ht162x(
        "monitor", log, "--panel", "pdc6x1", "--csv", "-"
    )
    page.click("Disconnect")
    assert page.driver.execute_script("return window.wasClosed")


def test_the_cursor_stays_behind_until_it_is_sent_live_again(page, send):
    page.select("Panel", "pdc6x1")
    page.click("Connect")
    send(report(ram_showing(1)), report(ram_showing(2)))
    page.click("Previous picture")
    send(report(ram_showing(3)))
    assert page.reading() == "     1"
    page.click("Go live")
    assert page.reading() == "     3"


def test_a_board_that_listened_late_offers_to_assume_the_start(page, send):
    page.select("Panel", "pdc6x1")
    page.click("Connect")
    send(report(ram_showing(64), flags=6, settings="7058"))
    page.click("Assume that the display was already on")
    assert page.reading() == "    64"


def test_a_board_that_cannot_follow_the_bus_is_a_warning_while_it_lasts(page, send):
    page.click("Connect")
    send(report(ram_showing(1)), report("0" * 32, flags="A"))
    assert "cannot follow the bus" in page.text("#findings")
    send(report(ram_showing(2)))
    assert page.text("#verdict") == "No warnings"


def test_a_label_is_for_the_picture_that_showed_when_typing_began(page, send, ht162x):
    page.click("Connect")
    send(*(report(ram_showing(number)) for number in range(100, 1000, 7)))
    page.click("Learn this display")
    assert page.reading() == "996"
    page.control("What did the display read").send_keys("9")
    send(report(ram_showing(555)))
    page.control("What did the display read").send_keys("96\n")
    page.settle()
    labels = page.download("Labels")
    assert labels.read_text() == f"{ram_showing(996)} = 996\n"
    assert page.reading() == "555"
    assert page.download("Panel file").read_bytes() == ht162x(
        "learn", page.download("The board's log"), "--labels", labels
    )


def test_silence_and_unplugging_are_shown_and_the_log_goes_on(page, send):
    page.click("Connect")
    page.sees("No good report")
    send(report(ram_showing(1)))
    page.driver.execute_script("unplug()")
    page.sees("Disconnected")
    page.click("Connect")
    send(report(ram_showing(2)))
    assert "Picture 2 of 2" in page.text()


def test_a_port_that_is_taken_is_explained(page, send):
    page.driver.execute_script("window.isTaken = true")
    page.click("Connect")
    assert "Close any other program" in page.text("#trouble")


def test_a_browser_without_web_serial_says_what_to_do(page):
    page.driver.execute_script(PORT, False)
    page.click("Connect")
    assert "no Web Serial" in page.text("#trouble")
