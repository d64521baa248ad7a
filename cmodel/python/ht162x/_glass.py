"""A panel, and what it reads."""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import Any

from ._convert import from_c, name_to_c, set_bits, table
from ._native import ffi, lib
from ._results import Field

_MAX_FILE_BYTES = 16 << 20


def _built_in(name: str) -> Any:
    """As in the ht162x tool, a file hides any built-in panel but the first two."""
    panel = lib.ht162x_panel_find(name_to_c("glass", name))
    panels = table(lib.ht162x_panel_at)
    if not panel and not os.path.exists(name):
        known = ", ".join(from_c(each.name) for each in panels)
        raise ValueError(f"there is no panel file {name!r}, and the built-in panels are {known}")
    return None if panel not in panels[:2] and os.path.isfile(name) else panel


def _read(path: Path, model: Any) -> Any:
    """The panel in a file, as the ht162x tool reads it. A mistake raises a ValueError."""
    with path.open("rb") as file:
        content = file.read(_MAX_FILE_BYTES + 1)
    if len(content) > _MAX_FILE_BYTES:
        raise ValueError(f"{path}: is too large for a panel file")
    name, data = ffi.new("char[]", name_to_c("glass", str(path))), ffi.from_buffer(content)
    source = ffi.new("ht162x_input *", {"name": name, "bytes": data, "size": len(content)})
    error = ffi.new("char[]", lib.HT162X_ERROR_SIZE)
    panel = lib.ht162x_panel_read(source, model, error)
    if not panel:
        raise ValueError(re.sub(r"--chip (\w+)", r'Chip("\1")', from_c(error)))
    return ffi.gc(panel, lib.ht162x_panel_free)


class Glass:
    def __init__(self, source: str | os.PathLike[str], model: Any) -> None:
        if not isinstance(source, (str, os.PathLike)):
            raise TypeError(f"glass must be a panel's name or a path, not {source!r}")
        built_in = _built_in(source) if isinstance(source, str) else None
        self.panel = built_in or _read(Path(source), model)
        self.wired = lib.ht162x_panel_pixels(self.panel)
        for seg, com in sorted(set_bits(self.wired)):
            if seg >= model.segs or com >= model.coms:
                made_for = f": it is for the {from_c(self.panel.chip)}" if self.panel.chip else ""
                raise ValueError(
                    f"panel {source} uses SEG{seg} COM{com}, "
                    f"which the {from_c(model.name)} lacks{made_for}"
                )

    def text(self, pixels: Any) -> str:
        room = ffi.new("char[]", lib.HT162X_TEXT_SIZE)
        return from_c(lib.ht162x_panel_text(self.panel, pixels, room))

    def icons(self, pixels: Any) -> dict[str, bool]:
        icons = (self.panel.icons[i] for i in range(self.panel.icon_count))
        return {from_c(icon.name): lib.ht162x_pixel_lit(pixels, icon.pixel) for icon in icons}

    def fields(self, pixels: Any) -> dict[str, Field]:
        found: list[tuple[str, Field]] = []
        field = ffi.new("ht162x_field *")
        while lib.ht162x_panel_field_at(self.panel, pixels, ffi.NULL, len(found), field):
            value = field.value if field.is_number else None
            found.append((from_c(field.name), Field(from_c(field.text), value)))
        return dict(found)
