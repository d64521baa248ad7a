"""The encodings, comments and quotes of a panel file, as in cmodel/analyser/panel/panel_line.c."""

from __future__ import annotations

import codecs
import re
from contextlib import suppress

_SPACE = r"[ \t\v\f\xa0\xad\u1680\u180e\u2000-\u200f\u2028\u2029\u202f\u205f\u2060\u3000\ufeff]"
_COMMENT = re.compile(rf"(?<={_SPACE})[#;]|$")
# In a name, a no-break space can bind "#2" to the word before.
_COMMENT_AFTER_NAME = re.compile(rf"(?<=[ \t\v\f])[#;]|(?<={_SPACE})[#;](?={_SPACE}|$)|$")


def _wide_encoding(content: bytes) -> str | None:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    for encoding, high_bytes in ("utf-16-le", content[1:512:2]), ("utf-16-be", content[:512:2]):
        if 4 * high_bytes.count(0) > 3 * len(high_bytes):
            return encoding
    return None


def _decode(line: bytes) -> str:
    for encoding in "utf-8", "cp1252":
        with suppress(UnicodeDecodeError):
            return line.decode(encoding)
    return line.decode("utf-8", "surrogateescape")


def decode_lines(content: bytes) -> list[str]:
    if encoding := _wide_encoding(content):
        content = content.decode(encoding).encode()
    if b"\0" in content:
        raise ValueError("binary data where text was expected")
    content = content.removeprefix(codecs.BOM_UTF8).removesuffix(b"\x1a")
    return [_decode(line) for line in content.splitlines()]


def _trim(text: str) -> str:
    return re.sub(rf"^{_SPACE}+|(?<!{_SPACE}){_SPACE}+$", "", text)


def _value(text: str, is_name: bool) -> str:
    value = (_COMMENT_AFTER_NAME if is_name else _COMMENT).split(text)[0]
    quoted = re.match(rf"""({_SPACE}*(["']).*?\2){_SPACE}*([#;]|$)""", text)
    # Quotes that close before the comment starts cannot be hiding it.
    if quoted and quoted[2] not in _trim(value)[1:]:
        value = quoted[1]
    value = re.sub(r"""^(["'])(.*)\1$""", r"\2", _trim(value))
    return value if is_name else re.sub(_SPACE, " ", value)


def split_line(line: str) -> tuple[str, str | None]:
    """The key and its value, or else all of the line but its comment, and None."""
    line = _trim(line)
    if line.startswith(("#", ";")):
        return "", None
    is_heading = line.startswith("[")
    content = (_COMMENT if is_heading else _COMMENT_AFTER_NAME).split(line)[0]
    separator = re.search("[=:]", content)
    if is_heading or not separator:
        return re.sub(_SPACE, " ", _trim(content)), None
    key = _trim(line[: separator.start()])
    return key, _value(line[separator.end() :], key.lower() == "name")
