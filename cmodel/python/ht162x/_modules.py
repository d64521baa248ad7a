"""Puts stand-ins where a driver's imports find them."""

from __future__ import annotations

import builtins
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from importlib import import_module
from importlib.machinery import EXTENSION_SUFFIXES
from types import ModuleType
from typing import Any, NoReturn

# These wait in real time, so they must have found the real clock before it is replaced.
_REAL_TIME_USERS = ("asyncio", "queue", "subprocess", "threading")


def not_simulated(what: str) -> NotImplementedError:
    return NotImplementedError(f"{what} is not simulated by ht162x: replace it with a mock")


def _missing(name: str) -> type:
    """Something that the board has. A driver may import it, and fails only when it uses it."""

    class Missing(type):
        def __call__(cls, *args: object, **options: object) -> NoReturn:
            raise not_simulated(name)

        def __getattr__(cls, member: str) -> NoReturn:
            if member.startswith("_"):
                raise AttributeError(member)
            raise not_simulated(f"{name}.{member}")

        def __getitem__(cls, *args: object) -> NoReturn:
            raise not_simulated(name)

        __setitem__ = __getitem__

    return Missing(name, (), {})


def members_of(stand_in: object) -> dict[str, Any]:
    return {name: getattr(stand_in, name) for name in dir(stand_in) if not name.startswith("_")}


def module(name: str, members: Mapping[str, object], missing: str = "") -> ModuleType:
    """`missing` lists, with spaces, what only the real module has."""

    def unknown(member: str) -> NoReturn:
        raise AttributeError(f"{name}.{member} does not exist, or is not simulated by ht162x")

    made = ModuleType(name)
    # A failed `from ... import` shows the file in place of the message above.
    vars(made).update(__getattr__=unknown, __file__="<the part that ht162x simulates>")
    vars(made).update({each: _missing(f"{name}.{each}") for each in missing.split()}, **members)
    return made


class _MissingModules:
    """The last finder that an import asks."""

    def __init__(self, names: str) -> None:
        self._names = names.split()

    def find_spec(self, name: str, *_: object) -> None:
        if name in self._names:
            raise ModuleNotFoundError(str(not_simulated(f"the module {name}")), name=name)


def _pure_python(names: set[str]) -> set[str]:
    """Leaves out the modules of packages with C in them, such as NumPy, which cannot load twice."""
    compiled = {
        name.partition(".")[0]
        for name in names
        if str(getattr(sys.modules[name], "__file__", "")).endswith(tuple(EXTENSION_SUFFIXES))
    }
    return {name for name in names if name.partition(".")[0] not in compiled}


def _restore(table: dict[str, Any], before: Mapping[str, object], names: Iterable[str]) -> None:
    for name in names:
        if name in before:
            table[name] = before[name]
        else:
            table.pop(name, None)


@contextmanager
def install(
    modules: Mapping[str, ModuleType], missing: str, built_in: Mapping[str, object]
) -> Iterator[None]:
    """Afterwards, forget what was imported, so that a driver is wired anew to the next chip."""
    for name in _REAL_TIME_USERS:
        import_module(name)
    modules_before, built_in_before = dict(sys.modules), dict(vars(builtins))
    finder: Any = _MissingModules(missing)
    sys.meta_path.append(finder)
    sys.modules.update(modules)
    vars(builtins).update(built_in)
    try:
        yield
    finally:
        sys.meta_path.remove(finder)
        imported = sys.modules.keys() - modules_before.keys() - modules.keys()
        _restore(sys.modules, modules_before, {*modules, *_pure_python(imported)})
        _restore(vars(builtins), built_in_before, built_in)
