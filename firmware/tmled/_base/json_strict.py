"""Reads a JSON object, and nothing that only looks like one.

MicroPython's own `json` takes any run of commas and colons for a space, has no limits, and lets
through text that is not Unicode, which would then break every client that is sent it.
"""

import json

from tmled._base.json_scalars import WORDS, closing_quote, to_number, unescaped

if False:
    from collections.abc import Iterable
    from typing import Any

    from tmled._base.types import Keywords

_MAX_QUOTED_BYTES = 20
_JSON_SPACES = tuple(b" \t\r\n")
_MARKS = tuple(b"{}[],:")
_FIRST_NOT_ASCII = 0x80
# Where UTF-8 allows less after a first byte than MicroPython's decode() does (RFC 3629, section 4).
_SECOND_BYTES = {
    0xC0: range(0),
    0xC1: range(0),
    0xE0: range(0xA0, 0xC0),
    0xED: range(0x80, 0xA0),
    0xF0: range(0x90, 0xC0),
    0xF4: range(0x80, 0x90),
}
_MAX_FIRST_BYTE = 0xF4


def parse_json(
    pieces: "Iterable[bytes]", max_values: int, max_depth: int, packed_key: str = ""
) -> "Keywords":
    """If `packed_key` has a list at the top, its items stay JSON text, which takes far less RAM."""
    tokens, values = _Tokens(pieces), 0
    packed, values_before = None, 0
    root: Keywords = {}
    tokens.expect(b"{", "an object in { }")
    unclosed: list[Any] = [root]
    while unclosed:
        container, token = unclosed[-1], tokens.take()
        if container is packed and container:
            container[-1] = json.dumps(container[-1])
            values = values_before + len(container)
        closer = b"}" if isinstance(container, dict) else b"]"
        if token == closer:
            unclosed.pop()
            continue
        if container:
            if token != b",":
                raise _unexpected("a comma or " + closer.decode(), token)
            token = tokens.take()
        if isinstance(container, dict):
            key = _text_of(token)
            tokens.expect(b":", "a colon")
            value = container[key] = _value_of(tokens.take())
            if container is root and key == packed_key and value == []:
                packed, values_before = value, values
        else:
            value = _value_of(token)
            container.append(value)
        if isinstance(value, (dict, list)):
            unclosed.append(value)
        values += 1
        if values > max_values or len(unclosed) > max_depth:
            raise ValueError("the JSON has at most %d values, %d deep" % (max_values, max_depth))
    tokens.expect(b"", "the end")
    return root


class _Tokens:
    def __init__(self, pieces: "Iterable[bytes]") -> None:
        self._pieces = iter(pieces)
        self._data, self._at = b"", 0

    def take(self) -> bytes:
        """A mark, a string with its quotes, or a word. Empty at the end."""
        while True:
            data, start = self._data, self._at
            size = len(data)
            while start < size and data[start] in _JSON_SPACES:
                start += 1
            end = self._at = _token_end(data, start, size) if start < size else size + 1
            if end <= size:
                return data[start:end]
            piece = next(self._pieces, None)
            if piece is None:
                if data[start : start + 1] == b'"':
                    raise _unexpected("a closing quote", b"")
                return data[start:]
            self._data, self._at = data[start:] + piece, 0

    def expect(self, wanted: bytes, words: str) -> None:
        token = self.take()
        if token != wanted:
            raise _unexpected(words, token)


def _token_end(data: bytes, start: int, size: int) -> int:
    """Beyond `size` if the token may go on in the next piece."""
    end = start + 1
    if data[start] == ord('"'):
        return closing_quote(data, end) + 1 or size + 1
    if data[start] in _MARKS:
        return end
    while end < size and data[end] not in _MARKS and data[end] not in _JSON_SPACES:
        end += 1
    return end + (end == size)


def _value_of(token: bytes) -> object:
    """An object or a list is still empty."""
    if token in (b"{", b"["):
        return {} if token == b"{" else []
    if token.startswith(b'"'):
        return _text_of(token)
    word = token.decode() if token and max(token) < _FIRST_NOT_ASCII else ""
    if word in WORDS:
        return WORDS[word]
    digits = token.lstrip(b"-")
    is_padded = digits.startswith(b"0") and digits[1:2].isdigit()
    is_plain = digits[:1].isdigit() and digits[-1:].isdigit() and not is_padded
    value = to_number(word.lower()) if is_plain else None
    if value is None:
        raise _unexpected("a value", token)
    return value


def _unexpected(expected: str, token: bytes) -> ValueError:
    got = repr(token[:_MAX_QUOTED_BYTES])[len("b") :] if token else "the end"
    return ValueError("the JSON is broken: expected %s, got %s" % (expected, got))


def _text_of(token: bytes) -> str:
    if not token.startswith(b'"'):
        raise _unexpected("a key in quotes", token)
    if min(token) < ord(" "):
        raise _unexpected("an escape for each control character", token)
    try:
        text = unescaped(token[1:-1])
        if not text or max(text) < _FIRST_NOT_ASCII or _is_strict_utf8(text):
            return text.decode()
    except ValueError:  # as a UnicodeError is too
        pass
    raise _unexpected("Unicode text in UTF-8, with escapes such as \\n or \\u00e9", token)


def _is_strict_utf8(text: bytes) -> bool:
    for first, second in zip(text, text[1:]):
        if first in _SECOND_BYTES and second not in _SECOND_BYTES[first]:
            return False
    return max(text) <= _MAX_FIRST_BYTE
