"""Reads JSON with comments and trailing commas, and keeps the order and the line of each key.

MicroPython's own `json` keeps neither, and takes any run of commas, colons and spaces as one.
"""

from tmled._base.json_scalars import HEX_DIGITS, WORDS, closing_quote, to_number, unescaped
from tmled._base.names import folded
from tmled._base.text import printable
from tmled._schema.record import ConfigError
from tmled._schema.rules.table import Table

if False:
    from collections.abc import Callable

_MAX_DEPTH = 8
_MAX_QUOTED_CHARS = 20  # of the file, in an error
_SECRET_KEY_STARTS = ("pass", "pasw", "psk", "ssid")
_SECRET_LINES = 2  # after such a key, of which no error quotes
_SPACES = b" \t\n"
_NO_BREAK_SPACE = b"\xc2\xa0"  # as web pages paste
_WORD_ENDS = b' \t\n"#,/:[]{}\xc2'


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
            self._is_in_secrets = folded(key) in ("wifi", "web", "admin")
        if key[:4].lower() in _SECRET_KEY_STARTS:
            self._last_secret_line = line + _SECRET_LINES
        if not self._take(b":"):
            self._fail("a colon")
        self._value(depth + 1, lambda value: table.items.append((key, value, line)))

    def _string(self) -> str:
        start = self._at + 1
        end = closing_quote(self._data, start)
        if end < 0 or self._data.find(b"\n", start, end) >= 0:
            self._fail("a closing quote on this line")
        try:
            text = unescaped(self._data[start:end])
        except ValueError as error:
            self._at = start + error.args[0]
            self._fail("an escape such as \\\\ or \\u00e9")
        self._at = end + 1
        return text.decode()

    def _word(self) -> object:
        data, end = self._data, self._at
        while end < len(data) and data[end : end + 1] not in _WORD_ENDS:
            end += 1
        word = data[self._at : end].decode().lower()
        value = WORDS[word] if word in WORDS else to_number(word)
        if value is None and word != "null":
            self._fail("a number, true, false or text in quotes")
        self._at = end
        return value


def _is_color(text: bytes) -> bool:
    """One that has lost its quotes must not pass for a comment."""
    color, after = text[: len("#rrggbb")], text[len("#rrggbb") :]
    return len(color) == len("#rrggbb") and color.rstrip(HEX_DIGITS) == b"#" and not after.isalpha()
