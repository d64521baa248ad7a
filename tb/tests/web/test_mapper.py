"""Mapping loose glass from the Mapper sketch's patterns."""

import json

from selenium.webdriver import Keys

# The two leftmost digits of a pdc6x1, as SEG and COM, with a point and an icon added.
DIGIT = {"a": (0, 3), "b": (0, 2), "c": (0, 1), "d": (1, 0), "e": (1, 1), "f": (1, 3), "g": (1, 2)}
GLASS = {
    **{f"Digit 1, stroke {stroke}": (10 + seg, com) for stroke, (seg, com) in DIGIT.items()},
    **{f"Digit 2, stroke {stroke}": (8 + seg, com) for stroke, (seg, com) in DIGIT.items()},
    "Digit 1, point": (8, 0),
    "Icon bell": (0, 0),
}
READS_4_2_WITH_BELL = "10000000D76C"

CLICK_ALL = """
for (const name of arguments[0]) {
  document.querySelector(`[aria-label="${name}"]`).dispatchEvent(new MouseEvent("click"));
}
"""


def lit_in(pattern):
    """As the manual states the patterns of an HT1621, which has seven bits in a pixel's number."""

    def is_lit(number):
        if pattern < 7:
            return number >> pattern & 1
        return (number & (0x55 if pattern == 7 else 0xAA)).bit_count() % 2 == 0

    return {name for name, (seg, com) in GLASS.items() if is_lit(4 * seg + com)}


def click_through(page, mistakes):
    page.click("Map loose glass")
    page.type("Digits", "2")
    page.type("Icons", "bell")
    for pattern in range(9):
        assert f"Pattern {pattern + 1} of 9" in page.text()
        page.driver.execute_script(CLICK_ALL, list(lit_in(pattern) ^ mistakes.get(pattern, set())))
        page.click("Next")


def test_nine_patterns_give_a_panel_file_and_its_header(page, ht162x, tmp_path):
    click_through(page, {})
    page.click("Digit 1")
    page.type("Field that starts here", "weight")
    panel = page.download("Download the panel file")
    header = page.download("Download it as a C header")
    assert header.read_bytes() == ht162x("panel", panel, "--header")
    images = tmp_path / "images.txt"
    images.write_text(READS_4_2_WITH_BELL)
    reading = json.loads(ht162x("decode", "--ram", images, "--panel", panel, "--json"))
    assert (reading["fields"]["weight"]["text"], reading["icons"]) == ("4.2", {"bell": True})


def test_each_wrong_click_is_caught_and_can_be_mended_after_a_reload(page):
    missed, extra, stray = "Icon bell", "Digit 2, stroke c", "Digit 2, point"
    click_through(page, {8: {missed, extra}, 7: {stray}})
    assert [remark.text.split(":")[0] for remark in page.find_all("#mapper li")] == [
        extra,
        stray,
        missed,
    ]
    assert "Download" not in page.text()
    page.reload()
    page.click("Map loose glass", "Back", missed)
    page.control(extra).send_keys(Keys.SPACE)
    page.click("Back", stray, "Next", "Next")
    assert page.find_all("#mapper li") == []
    assert "Download the panel file" in page.text()


def test_more_parts_than_the_chip_has_pixels_are_refused(page):
    page.click("Map loose glass")
    page.type("Digits", "17")
    assert "an ht1621 has 128 pixels" in page.text()


def test_a_captures_panel_is_offered_as_a_header(page, ht162x):
    page.example("A display that stays blank")
    assert page.download("Panel as a C header").read_bytes() == ht162x(
        "panel", "pdc6x1", "--header"
    )
