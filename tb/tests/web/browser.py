"""The page in headless Chromium, worked as a user does: by the words on its controls."""

import shutil
from pathlib import Path

from selenium import webdriver
from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

TIMEOUT_S = 120


def start_chromium():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    # Root needs --no-sandbox. No name resolves, so the page cannot lean on a network.
    for flag in (
        "--headless",
        "--no-sandbox",
        "--disable-dev-shm-usage",
        "--host-resolver-rules=MAP * ~NOTFOUND",
    ):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    return webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver")))


class Page:
    def __init__(self, driver, path, downloads):
        self.driver = driver
        self.downloads = Path(downloads)
        driver.execute_cdp_cmd(
            "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(downloads)}
        )
        self.emulate(1366, 768)
        driver.get(Path(path).resolve().as_uri())
        driver.execute_script("localStorage.clear()")
        self.reload()

    def emulate(self, width, height, scheme="light"):
        metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
        features = [{"name": "prefers-color-scheme", "value": scheme}]
        self.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": features})

    def until(self, condition, why=""):
        wait = WebDriverWait(self.driver, TIMEOUT_S, 0.02, [StaleElementReferenceException])
        return wait.until(lambda _: condition(), why)

    def next_frame(self):
        self.driver.execute_async_script(
            "requestAnimationFrame(() => requestAnimationFrame(arguments[0]))"
        )

    def settle(self):
        self.next_frame()
        self.until(
            lambda: self.find("main").get_attribute("aria-busy") == "false", "the page stays busy"
        )

    def reload(self):
        self.driver.refresh()
        self.settle()

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def find_all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def text(self, selector="body"):
        return self.find(selector).text

    def sees(self, words, selector="body"):
        self.until(lambda: words in self.text(selector), f"{selector} never shows {words!r}")
        self.settle()

    def control(self, words):
        """The first control in view whose name starts with these words."""
        buttons = f'//*[self::button or self::summary][starts-with(normalize-space(), "{words}")]'
        label = f'//label[starts-with(normalize-space(), "{words}")]'
        named = f'//*[starts-with(@aria-label, "{words}")]'
        path = f"{buttons} | {named} | {label}/input | {label}/select | //*[@id={label}/@for]"
        shown = [
            found for found in self.driver.find_elements(By.XPATH, path) if found.is_displayed()
        ]
        assert shown, f"no control is called {words!r}"
        return shown[0]

    def click(self, *names):
        for words in names:
            self.control(words).click()
            self.settle()

    def type(self, words, text):
        """Replaces what is in a box, and presses Enter."""
        self.control(words).send_keys(
            webdriver.Keys.CONTROL, "a", webdriver.Keys.NULL, text, webdriver.Keys.ENTER
        )
        self.settle()

    def press(self, *keys):
        webdriver.ActionChains(self.driver).send_keys(*keys).perform()
        self.settle()

    def select(self, words, choice):
        Select(self.control(words)).select_by_visible_text(choice)
        self.settle()

    def choose(self, path, box="Capture or log"):
        self.find(f'input[aria-label="{box}"]').send_keys(str(Path(path).resolve()))

    def open(self, path):
        """Waits until the page names the file, at the top or in an error."""
        self.choose(path)
        self.until(
            lambda: Path(path).name in self.text("header") + self.text("#trouble"),
            "the file never opens",
        )
        self.settle()

    def open_panel(self, path):
        self.choose(path, "Panel file")
        self.sees(Path(path).name)

    def example(self, title):
        self.click(title)
        self.sees("Diagnosis")

    def readings(self):
        names, values = (
            [each.get_property("textContent") for each in self.find_all(tag)]
            for tag in ("dt", "dd")
        )
        return dict(zip(names, values, strict=True))

    def reading(self):
        return self.readings()["Text"].strip('"')

    def label(self, position, text):
        self.type("Time of the cursor", position)
        self.type("What did the display read", text)

    def download(self, words):
        before = set(self.downloads.iterdir())
        self.click(words)

        def finished():
            new = set(self.downloads.iterdir()) - before
            return (
                len(new) == 1
                and not any(path.suffix == ".crdownload" or path.name[0] == "." for path in new)
                and new.pop()
            )

        return self.until(finished, f"{words} downloads nothing")

    def errors(self):
        return [entry["message"] for entry in self.driver.get_log("browser")]
