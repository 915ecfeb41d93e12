"""Reads JSON with comments and trailing commas, and keeps the order and the line of each key.

MicroPython's own `json` keeps neither, and takes any run of commas, colons and spaces as one.
"""

from tmled._base.checks import printable
from tmled._base.names import folded
from tmled._config.reading.encoding import HIGH_HALF, LOW_HALF, PAST_HALVES, joined
from tmled._config.record import ConfigError

if False:
    from collections.abc import Callable

_MAX_DEPTH = 8
_MAX_NUMBER_CHARS = 24
_MAX_EXPONENT_DIGITS = 2
_MAX_QUOTED_CHARS = 20  # of the file, in an error
_SECRET_KEY_STARTS = ("pass", "pasw", "psk", "ssid")
_SECRET_LINES = 2  # after such a key, of which no error quotes
_WORDS = {"true": True, "false": False, "null": None}
_ESCAPED, _UNESCAPED = b'"/\\bfnrt', b'"/\\\b\f\n\r\t'
_UNIT_BYTES = len("\\u0000")
_HEXADECIMAL = b"0123456789abcdefABCDEF"
_SPACES = b" \t\n"
_NO_BREAK_SPACE = b"\xc2\xa0"  # as web pages paste
_WORD_ENDS = b' \t\n"#,/:[]{}\xc2'


class Table:
    """A JSON object."""

    is_whole = False  # until its closing brace has been read

    def __init__(self, line: int) -> None:
        self.line = line
        self.items: list[tuple[str, object, int]] = []  # key, value, line


class JsonReader:
    """After an error, `found` still has all that came before it."""

    found: object = None
    _is_in_secrets = False
    _last_secret_line = 0

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._at = 0
        self._line = 1

    def read(self) -> None:
        if not self._peek():
            raise ConfigError("it is empty; `tmled init` writes a starter")
        self._value(0, lambda value: setattr(self, "found", value))
        if self._peek():
            self._fail("the end of the file")

    def _fail(self, expected: str) -> None:
        rest = self._data[self._at :].split(b"\n", 1)[0].decode()[:_MAX_QUOTED_CHARS]
        hint = "; use straight double quotes" if rest and rest[0] in "'“”„‘" else ""  # noqa: RUF001
        got = repr(rest) if self._at < len(self._data) else "the end of the file"
        if self._may_be_at_password():
            got = "something else (not shown, since it may be a password)"
        raise ConfigError(
            "line %d: expected %s, got %s%s" % (self._line, expected, printable(got), hint)
        )

    def _may_be_at_password(self) -> bool:
        """A slip of a brace puts it outside its object, and one of a quote outside any key."""
        line_start = self._data.rfind(b"\n", 0, self._at) + 1
        near = self._data[line_start : self._at + 2 * _MAX_QUOTED_CHARS].split(b"\n")[0]
        return (
            self._is_in_secrets or self._line <= self._last_secret_line or b"passw" in near.lower()
        )

    def _peek(self) -> bytes:
        """Skips spaces and comments, and returns the next byte, or none at the end."""
        data = self._data
        while self._at < len(data):
            at = self._at
            byte, pair = data[at : at + 1], data[at : at + 2]
            if byte in _SPACES:
                end = at + 1
            elif pair == _NO_BREAK_SPACE:
                end = at + 2
            elif pair == b"//" or (byte == b"#" and not _is_color(data[at : at + 8])):
                end = data.find(b"\n", at) + 1 or len(data)
            elif pair == b"/*":
                end = data.find(b"*/", at + 2) + 2
                if end < 2:
                    self._fail("a comment that ends in */")
            else:
                return byte
            self._line += data.count(b"\n", at, end)
            self._at = end
        return b""

    def _take(self, byte: bytes) -> bool:
        is_there = self._peek() == byte
        self._at += is_there
        return is_there

    def _value(self, depth: int, keep: "Callable[[object], None]") -> None:
        """Hands `keep` a list or a table before it is filled."""
        first = self._peek()
        if first not in (b"{", b"["):
            keep(self._string() if first == b'"' else self._word())
            return
        if depth == _MAX_DEPTH:
            raise ConfigError("line %d: brackets go at most %d deep" % (self._line, _MAX_DEPTH))
        self._at += 1
        container: Table | list[object] = Table(self._line) if first == b"{" else []
        closer = b"}" if first == b"{" else b"]"
        keep(container)
        while not self._take(closer):
            if isinstance(container, Table):
                self._member(depth, container)
            else:
                self._value(depth + 1, container.append)
            if not self._take(b",") and self._peek() != closer:
                self._fail("a comma or " + closer.decode())
        if isinstance(container, Table):
            container.is_whole = True

    def _member(self, depth: int, table: Table) -> None:
        if self._peek() != b'"':
            self._fail("a key in quotes")
        line, key = self._line, self._string()
        if not depth:
            self._is_in_secrets = folded(key) in ("wifi", "web")
        if key[:4].lower() in _SECRET_KEY_STARTS:
            self._last_secret_line = line + _SECRET_LINES
        if not self._take(b":"):
            self._fail("a colon")
        self._value(depth + 1, lambda value: table.items.append((key, value, line)))

    def _string(self) -> str:
        data, text = self._data, bytearray()
        at = self._at + 1
        line_end, quote, backslash = b'\n"\\'
        while at < len(data) and data[at] != line_end and data[at] != quote:
            if data[at] == backslash:
                at = self._escape(at, text)
            else:
                text.append(data[at])
                at += 1
        if data[at : at + 1] != b'"':
            self._fail("a closing quote on this line")
        self._at = at + 1
        return bytes(text).decode()

    def _escape(self, at: int, text: bytearray) -> int:
        letter = self._data[at + 1 : at + 2]
        if letter and letter in _ESCAPED:
            text.append(_UNESCAPED[_ESCAPED.find(letter)])
            return at + 2
        code, low = self._unit(at), self._unit(at + _UNIT_BYTES)
        if HIGH_HALF <= code < LOW_HALF <= low < PAST_HALVES:
            code, at = joined(code, low), at + _UNIT_BYTES
        if code < 0 or HIGH_HALF <= code < PAST_HALVES:
            self._at = at
            self._fail("an escape such as \\\\ or \\u00e9")
        text.extend(chr(code).encode())
        return at + _UNIT_BYTES

    def _unit(self, at: int) -> int:
        """The number of a \\u escape, or -1."""
        escape = self._data[at : at + _UNIT_BYTES]
        is_good = len(escape) == _UNIT_BYTES and escape.rstrip(_HEXADECIMAL) == b"\\u"
        return int(escape[2:].decode(), 16) if is_good else -1

    def _word(self) -> object:
        data, end = self._data, self._at
        while end < len(data) and data[end : end + 1] not in _WORD_ENDS:
            end += 1
        word = data[self._at : end].decode().lower()
        value = _WORDS[word] if word in _WORDS else to_number(word)
        if value is None and word != "null":
            self._fail("a number, true, false or text in quotes")
        self._at = end
        return value


def _is_color(text: bytes) -> bool:
    """One that has lost its quotes must not pass for a comment."""
    color, after = text[: len("#rrggbb")], text[len("#rrggbb") :]
    return (
        len(color) == len("#rrggbb") and color.rstrip(_HEXADECIMAL) == b"#" and not after.isalpha()
    )


def to_number(word: str) -> "float | None":
    """A decimal number, and nothing else that float() would take."""
    mantissa, marker, exponent = word.partition("e")
    digits = mantissa[1:] if mantissa[:1] in ("-", "+") else mantissa
    power = exponent[1:] if exponent[:1] in ("-", "+") else exponent
    if not (0 < len(word) <= _MAX_NUMBER_CHARS and _is_digits(digits.replace(".", "", 1))):
        return None
    if marker and not (_is_digits(power) and len(power) <= _MAX_EXPONENT_DIGITS):
        return None
    return float(word) if marker or "." in word else int(word)


def _is_digits(text: str) -> bool:
    return bool(text) and not text.strip("0123456789")
