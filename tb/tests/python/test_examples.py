import os
import shutil
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from support import ROOT, run

EXAMPLES = ROOT / "cmodel/python/examples"


@pytest.mark.parametrize("example", ["test_luma.py", "test_micropython.py"])
def test_the_manual_shows_the_example_that_is_run(example: str) -> None:
    assert (EXAMPLES / example).read_text() in (ROOT / "docs/drivers/testing.md").read_text()


@pytest.mark.parametrize(
    ("file", "right", "wrong", "complaint"),
    [
        ("lcd_driver.v", "", "", None),
        ("lcd_driver.v", "8'h03", "8'h02", "not-displayed"),
        ("lcd_driver.v", "6'd0", "6'd2", "  12.5 "),
        ("check_lcd_driver.py", "2000", "1000", "timing-wr"),
    ],
)
def test_cocotb_passes_only_a_right_driver(
    file: str, right: str, wrong: str, complaint: str, tmp_path: Path
) -> None:
    folder = shutil.copytree(EXAMPLES / "cocotb", tmp_path / "cocotb")
    (folder / file).write_text((folder / file).read_text().replace(right, wrong))
    path = f"{Path(sys.executable).parent}:{os.environ['PATH']}"
    result = run("make", cwd=folder, env={"PATH": path, "VIRTUAL_ENV": sys.prefix})
    log = result.stdout + result.stderr
    assert (folder / "results.xml").exists(), log
    (case,) = ElementTree.parse(folder / "results.xml").iter("testcase")
    assert (case.find("failure") is None) == (complaint is None), log
    assert (complaint or "PASS=1") in log
