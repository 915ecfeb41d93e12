"""Reads a JSON object, and nothing that only looks like one.

MicroPython's own `json` takes any run of commas and colons for a space, has no limits, and lets
through text that is not Unicode, which would then break every client that is sent it.
"""

import json

if False:
    from typing import Any

    from tmled._base.types import Keywords

_MAX_DEPTH = 8
_MAX_NUMBER_BYTES = 24
_MAX_QUOTED_BYTES = 20
_JSON_SPACES = tuple(b" \t\r\n")
_MARKS = tuple(b"{}[],:")
_JSON_WORDS = {b"true": True, b"false": False, b"null": None}
_ESCAPE_LETTERS, _ESCAPE_MEANINGS = b"/bfnrt", b"/\b\f\n\r\t"
_HEX_DIGITS = b"0123456789abcdefABCDEF"
_UNIT_DIGITS = 4
# In UTF-16, a character above U+FFFF is a unit from each of these two ranges.
_HIGH_HALVES, _LOW_HALVES = range(0xD800, 0xDC00), range(0xDC00, 0xE000)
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


def to_json(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))


def parse_json(data: bytes, most_values: int) -> "Keywords":
    tokens, values = _Tokens(data), 0
    root: Keywords = {}
    tokens.expect(b"{", "an object in { }")
    unclosed: list[Any] = [root]
    while unclosed:
        container, token = unclosed[-1], tokens.take()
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
        else:
            value = _value_of(token)
            container.append(value)
        if isinstance(value, (dict, list)):
            unclosed.append(value)
        values += 1
        if values > most_values or len(unclosed) > _MAX_DEPTH:
            raise ValueError("the JSON has at most %d values, %d deep" % (most_values, _MAX_DEPTH))
    tokens.expect(b"", "the end")
    return root


class _Tokens:
    def __init__(self, data: bytes) -> None:
        # Now any quote starts or ends a string, and any backslash starts an escape.
        self._data = data.replace(b"\\\\", b"\\u005c").replace(b'\\"', b"\\u0022")
        self._at = 0

    def take(self) -> bytes:
        """A mark, a string with its quotes, or a word. Empty at the end."""
        data, start = self._data, self._at
        size = len(self._data)
        while start < size and data[start] in _JSON_SPACES:
            start += 1
        end = start + 1
        if data[start:end] == b'"':
            end = data.find(b'"', end) + 1
            if not end:
                raise _unexpected("a closing quote", b"")
        elif start < size and data[start] not in _MARKS:
            while end < size and data[end] not in _MARKS and data[end] not in _JSON_SPACES:
                end += 1
        self._at = end
        return data[start:end]

    def expect(self, wanted: bytes, words: str) -> None:
        token = self.take()
        if token != wanted:
            raise _unexpected(words, token)


def _value_of(token: bytes) -> object:
    """An object or a list is still empty."""
    if token in (b"{", b"["):
        return {} if token == b"{" else []
    if token.startswith(b'"'):
        return _text_of(token)
    return _JSON_WORDS[token] if token in _JSON_WORDS else _number_of(token)


def _unexpected(expected: str, token: bytes) -> ValueError:
    got = repr(token[:_MAX_QUOTED_BYTES])[len("b") :] if token else "the end"
    return ValueError("the JSON is broken: expected %s, got %s" % (expected, got))


def _number_of(token: bytes) -> float:
    digits = token[1:] if token.startswith(b"-") else token
    is_padded = digits.startswith(b"0") and digits[1:2].isdigit()
    if len(token) <= _MAX_NUMBER_BYTES and digits[:1].isdigit() and not is_padded:
        if digits.isdigit():
            return int(token.decode())
        try:
            if token[-1:].isdigit() and not token.strip(b"0123456789+-.eE"):
                return float(token.decode())
        except ValueError:
            pass
    raise _unexpected("a value", token)


def _text_of(token: bytes) -> str:
    if not token.startswith(b'"'):
        raise _unexpected("a key in quotes", token)
    if min(token) < ord(" "):
        raise _unexpected("an escape for each control character", token)
    text = _unescaped(token[1:-1]) if b"\\" in token else token[1:-1]
    try:
        if not text or max(text) < 0x80 or _is_strict_utf8(text):
            return text.decode()
    except UnicodeError:
        pass
    raise _unexpected("Unicode text, in UTF-8", token)


def _unescaped(raw: bytes) -> bytes:
    at = raw.find(b"\\")
    text = bytearray(raw[:at])
    while at < len(raw):
        code, after = _unit_at(raw, at), at + len(b"\\u") + _UNIT_DIGITS
        if code in _HIGH_HALVES and _unit_at(raw, after) in _LOW_HALVES:
            code = 0x10000 + (code - _HIGH_HALVES[0] << 10) + _unit_at(raw, after) - _LOW_HALVES[0]
            after += len(b"\\u") + _UNIT_DIGITS
        if code >= 0:
            text.extend(_utf8_of(code))
        elif raw[at + 1 : at + 2] in _ESCAPE_LETTERS:
            text.append(_ESCAPE_MEANINGS[_ESCAPE_LETTERS.find(raw[at + 1 : at + 2])])
            after = at + len(b"\\n")
        else:
            raise _unexpected("an escape such as \\n or \\u00e9", raw[at:])
        at = raw.find(b"\\", after)
        at = len(raw) if at < 0 else at
        text.extend(raw[after:at])
    return bytes(text)


def _unit_at(raw: bytes, at: int) -> int:
    """The number of a \\u escape, or -1."""
    digits = raw[at + 2 : at + 2 + _UNIT_DIGITS]
    is_good = len(digits) == _UNIT_DIGITS and not digits.strip(_HEX_DIGITS)
    return int(digits.decode(), 16) if is_good and raw[at : at + 2] == b"\\u" else -1


def _utf8_of(code: int) -> bytes:
    """Not by chr(), whose result MicroPython keeps for good."""
    if code < 0x80:
        return bytes([code])
    more = 1 + (code >= 0x800) + (code >= 0x10000)
    first = 0xFF80 >> more & 0xFF | code >> 6 * more
    return bytes([first] + [0x80 | code >> 6 * at & 0x3F for at in range(more - 1, -1, -1)])


def _is_strict_utf8(text: bytes) -> bool:
    for first, second in zip(text, text[1:]):
        if first in _SECOND_BYTES and second not in _SECOND_BYTES[first]:
            return False
    return max(text) <= _MAX_FIRST_BYTE
