"""Times the page against the command line on a 200 MB capture, and finds its longest stall.

Usage: page_speed.py HT162X PAGE [CAPTURE...]
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from browser import Page, start_chromium
from traffic import write_counter

FRAMES = 116_000
ROUNDS = 3
LEAST_RATIO = 1 / 3

WATCH = """
window.longest = 0;
new PerformanceObserver((list) => {
  for (const { duration } of list.getEntries()) longest = Math.max(longest, duration);
}).observe({ type: "longtask" });
addEventListener("change", () => { window.started = performance.now(); }, true);
const results = document.querySelector("#results");
window.finished = new Promise((resolve) => {
  const observer = new MutationObserver(() => results.hidden || resolve(performance.now()));
  observer.observe(results, { attributes: true });
});
"""


def native_seconds(tool: str, capture: Path) -> float:
    started = time.perf_counter()
    subprocess.run(
        [tool, "decode", capture, "--panel", "pdc6x1", "--assume-init"],
        stdout=subprocess.DEVNULL,
        check=True,
    )
    return time.perf_counter() - started


def page_seconds(page: Page, capture: Path) -> tuple[float, float]:
    """From choosing the file to seeing it, and the longest stall until the cursor has moved too."""
    page.reload()
    page.select("Panel", "pdc6x1")
    page.click("Channels and options", "The display was already on")
    page.driver.execute_script(WATCH)
    page.choose(capture)
    seconds = page.driver.execute_script("return finished.then((now) => now - started)") / 1000
    page.click("Previous picture")
    return seconds, page.driver.execute_script("return longest") / 1000


def main(tool: str, page_path: str, *more: str) -> int:
    with tempfile.TemporaryDirectory() as folder, start_chromium() as driver:
        driver.set_script_timeout(300)
        page = Page(driver, page_path, folder)
        all_met = True
        print(f"The page against ht162x decode: elapsed time, best of {ROUNDS}")
        for capture in [write_counter(Path(folder, "counter.csv"), FRAMES), *map(Path, more)]:
            rounds = [
                (native_seconds(tool, capture), *page_seconds(page, capture)) for _ in range(ROUNDS)
            ]
            native, browser, stall = map(min, zip(*rounds, strict=True))
            met = native / browser >= LEAST_RATIO
            all_met &= met
            megabytes, frames = capture.stat().st_size / 1e6, page.text("#frame-count")
            print(
                f"  {capture.name}, {megabytes:.0f} MB, {frames}: {native:.2f} s native, "
                f"{browser:.2f} s in the page, longest stall {stall:.2f} s\n"
                f"    {native / browser:.2f} of the native speed; "
                f"the target of a third is {'met' if met else 'MISSED'}"
            )
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
