"""Reads JSON with comments and trailing commas, and keeps the order and the line of each key.

MicroPython's own `json` keeps neither, and takes any run of commas, colons and spaces as one.
"""

from tmled.controller._text import joined

if False:
    from typing import Any

MOST_DEPTH = 8
_WORDS = {"true": True, "false": False, "null": None}
_ESCAPES = {34: 34, 47: 47, 92: 92, 98: 8, 102: 12, 110: 10, 114: 13, 116: 9}
_HEXADECIMAL = b"0123456789abcdefABCDEF"
_WORD_ENDS = (9, 10, 32, 34, 35, 44, 47, 58, 91, 93, 123, 125, 0xC2)  # space " # , / : [ ] { }


class ConfigError(ValueError):
    """A mistake in a config. Its text says where."""


class Table:
    """A JSON object."""

    is_whole = False  # until its closing brace has been read

    def __init__(self, line: int) -> None:
        self.line = line
        self.items: list[tuple[str, Any, int]] = []  # key, value, line


class Reader:
    """After an error, `found` still has all that came before it."""

    found: "Any" = None

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._at = 0
        self._line = 1

    def read(self) -> "Any":
        if not self._peek():
            raise ConfigError("it is empty; `tmled init` writes a starter")
        self._value(0, lambda value: setattr(self, "found", value))
        if self._peek():
            self._fail("the end of the file")
        return self.found

    def _fail(self, expected: str) -> None:
        rest = self._data[self._at :].split(b"\n", 1)[0].decode()[:20]
        hint = "; use straight double quotes" if rest and rest[0] in "'“”„‘" else ""  # noqa: RUF001
        got = repr(rest) if self._at < len(self._data) else "the end of the file"
        raise ConfigError("line %d: expected %s, got %s%s" % (self._line, expected, got, hint))

    def _peek(self) -> str:
        """Skips spaces and comments, and returns the next byte as a letter, or "" at the end."""
        data = self._data
        while self._at < len(data):
            at, byte = self._at, data[self._at]
            if byte in (9, 10, 32):
                end = at + 1
            elif byte == 0xC2 and data[at + 1] == 0xA0:  # a no-break space, as web pages paste
                end = at + 2
            elif (byte == 35 and not _is_color(data[at : at + 8])) or data[at : at + 2] == b"//":
                end = data.find(b"\n", at) + 1 or len(data)
            elif byte == 47 and data[at + 1 : at + 2] == b"*":
                end = data.find(b"*/", at + 2) + 2
                if end < 2:
                    self._fail("a comment that ends in */")
            else:
                return chr(byte)
            self._line += data.count(b"\n", at, end)
            self._at = end
        return ""

    def _take(self, letter: str) -> bool:
        is_there = self._peek() == letter
        self._at += is_there
        return is_there

    def _value(self, depth: int, keep: "Any") -> None:
        """Hands `keep` a list or a table before it is filled."""
        first = self._peek()
        if first not in ("{", "["):
            keep(self._string() if first == '"' else self._word())
            return
        if depth == MOST_DEPTH:
            raise ConfigError("line %d: brackets go at most %d deep" % (self._line, MOST_DEPTH))
        self._at += 1
        container: Any = Table(self._line) if first == "{" else []
        closer = "}" if first == "{" else "]"
        keep(container)
        while not self._take(closer):
            if first == "{":
                self._member(depth, container)
            else:
                self._value(depth + 1, container.append)
            if not self._take(",") and self._peek() != closer:
                self._fail("a comma or " + closer)
        if first == "{":
            container.is_whole = True

    def _member(self, depth: int, table: Table) -> None:
        if self._peek() != '"':
            self._fail("a key in quotes")
        line, key = self._line, self._string()
        if not self._take(":"):
            self._fail("a colon")
        self._value(depth + 1, lambda value: table.items.append((key, value, line)))

    def _string(self) -> str:
        data, text = self._data, bytearray()
        at = self._at + 1
        while at < len(data) and data[at] not in (10, 34):
            byte = data[at]
            if byte == 92:
                at = self._escape(at, text)
            else:
                text.append(byte)
                at += 1
        if data[at : at + 1] != b'"':
            self._fail("a closing quote on this line")
        self._at = at + 1
        return bytes(text).decode()

    def _escape(self, at: int, text: bytearray) -> int:
        data = self._data
        if at + 1 < len(data) and data[at + 1] in _ESCAPES:
            text.append(_ESCAPES[data[at + 1]])
            return at + 2
        code, low = self._unit(at), self._unit(at + 6)
        if 0xD800 <= code < 0xDC00 <= low < 0xE000:
            code, at = joined(code, low), at + 6
        if code < 0 or 0xD800 <= code < 0xE000:
            self._at = at
            self._fail("an escape such as \\\\ or \\u00e9")
        text.extend(chr(code).encode())
        return at + 6

    def _unit(self, at: int) -> int:
        """The number of a \\u escape, or -1."""
        escape = self._data[at : at + 6]
        is_good = len(escape) == 6 and escape.rstrip(_HEXADECIMAL) == b"\\u"
        return int(escape[2:].decode(), 16) if is_good else -1

    def _word(self) -> "Any":
        data, end = self._data, self._at
        while end < len(data) and data[end] not in _WORD_ENDS:
            end += 1
        word = data[self._at : end].decode().lower()
        value = _WORDS.get(word, to_number(word))
        if value is None and word != "null":
            self._fail("a number, true, false or text in quotes")
        self._at = end
        return value


def _is_color(text: bytes) -> bool:
    """One that has lost its quotes must not pass for a comment."""
    return len(text) > 6 and text[:7].rstrip(_HEXADECIMAL) == b"#" and not text[7:].isalpha()


def to_number(word: str) -> "float | None":
    """A decimal number, and nothing else that float() would take."""
    mantissa, marker, exponent = word.partition("e")
    digits = mantissa[1:] if mantissa[:1] in ("-", "+") else mantissa
    power = exponent[1:] if exponent[:1] in ("-", "+") else exponent
    if not (0 < len(word) <= 24 and _is_digits(digits.replace(".", "", 1))):
        return None
    if marker and not (_is_digits(power) and len(power) < 3):
        return None
    return float(word) if marker or "." in word else int(word)


def _is_digits(text: str) -> bool:
    return bool(text) and not text.strip("0123456789")
