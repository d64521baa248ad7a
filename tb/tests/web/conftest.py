import os
import subprocess
from pathlib import Path

import pytest
from browser import Page, start_chromium

BUILD = Path(os.environ["BUILD"])


@pytest.fixture(scope="session")
def chromium():
    with start_chromium() as driver:
        yield driver


@pytest.fixture
def page(chromium, tmp_path):
    page = Page(chromium, BUILD / "ht162x.html", tmp_path)
    yield page
    assert page.errors() == []


@pytest.fixture
def meter():
    """The made-up voltmeter, which reads 0.7 more every quarter of a second, from 0.0 at 0.25 s."""
    return BUILD / "web/voltmeter.csv"


@pytest.fixture
def ht162x():
    """What the command line prints."""

    def run(*words):
        command = [BUILD / "analyser/ht162x", *words]
        return subprocess.run(command, capture_output=True, timeout=120, check=True).stdout

    return run
