"""What was written against a release keeps working.

docs/contributing/compatibility.md has the promises.
"""

import ast
import inspect
import re
import sys
from operator import attrgetter
from pathlib import Path

import ht162x
import pytest
from support import ROOT, output_of

RELEASES = sorted(ROOT.glob("tb/tests/released/*/python"))
assert RELEASES, "no release has a python folder"

DECLARATIONS = [
    line
    for release in RELEASES
    for line in (release / "api.txt").read_text().splitlines()
    if line and not line.startswith("#")
]


def check_parameters(old: inspect.Signature, new: inspect.Signature) -> None:
    """Every call that fits `old` must fit `new`, and mean the same."""
    for position, was in enumerate(old.parameters.values()):
        assert was.name in new.parameters, f"{was.name} is gone"
        now = new.parameters[was.name]
        if was.kind != was.KEYWORD_ONLY:
            assert list(new.parameters).index(was.name) == position, f"{was.name} has moved"
        assert now.kind in (was.kind, now.POSITIONAL_OR_KEYWORD), f"{was.name} is {now.kind.name}"
        assert was.default in (was.empty, now.default), f"{was.name} has another default"
    for now in new.parameters.values():
        optional = now.default is not now.empty or now.kind in (now.VAR_POSITIONAL, now.VAR_KEYWORD)
        assert optional or now.name in old.parameters, f"{now.name} is new, and has no default"


@pytest.mark.parametrize("declaration", DECLARATIONS)
def test_a_released_name_keeps_its_form(declaration: str) -> None:
    parts = re.fullmatch(r"([\w.]+)(?:\((.*)\)| = (.+))?", declaration)
    assert parts, "expected NAME, NAME(PARAMETERS) or NAME = VALUE"
    name, parameters, value = parts.groups()
    found = attrgetter(name)(ht162x)
    if parameters is not None:
        released = eval(f"lambda {parameters}: None")
        check_parameters(inspect.signature(released), inspect.signature(found))
    elif value is not None:
        assert found == ast.literal_eval(value)
    else:
        assert not callable(found)


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.parent.name)
def test_a_released_program_passes_unchanged(release: Path) -> None:
    output_of(sys.executable, release / "program.py")
