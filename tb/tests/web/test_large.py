"""Long captures, and those beyond the page's limits."""

from selenium.webdriver import Keys
from traffic import hex_line, ram_showing

# The page does this itself, so that the test cannot be too late.
CANCEL_AT_FIRST_PROGRESS = """
const bar = document.querySelector("progress");
const observer = new MutationObserver(() => {
  if (bar.value === 0) return;
  observer.disconnect();
  document.querySelector("#cancel").click();
});
observer.observe(bar, { attributes: true });
"""


def test_100000_frames_can_be_cancelled_and_then_read(page, tmp_path):
    capture = tmp_path / "long.txt"
    capture.write_text(
        "".join(f"{ms} ms {hex_line(ram_showing(ms + 1)[:12])}" for ms in range(100_000))
    )
    page.select("Panel", "pdc6x1")
    page.driver.execute_script(CANCEL_AT_FIRST_PROGRESS)
    page.choose(capture)
    page.sees("Cancelled")
    page.click("Try again")
    assert "100,000 frames" in page.text()
    assert page.reading() == "100000"
    page.type("Time of the cursor", "54.3209")
    assert page.reading() == " 54321"
    page.control("Frames").send_keys(Keys.DOWN)
    page.sees("54.321000", "#frames [aria-selected=true]")
    assert page.reading() == " 54322"


def test_a_file_of_over_1_gb_is_sent_to_the_command_line(page, tmp_path):
    huge = tmp_path / "huge.csv"
    with huge.open("wb") as file:
        file.truncate(1_100_000_000)
    page.open(huge)
    assert "1 GB" in page.text("#trouble")
    assert "ht162x decode" in page.text("#trouble")


def test_so_are_over_a_million_frames(page, tmp_path):
    capture = tmp_path / "busy.csv"
    capture.write_text("CS,WR,DATA\n" + "1,1,1\n0,0,1\n0,1,1\n" * 1_000_100)
    page.open(capture)
    assert "a million frames" in page.text("#trouble")
    assert "ht162x decode" in page.text("#trouble")
