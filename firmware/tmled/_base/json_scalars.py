"""The strings, numbers and words of JSON, for the config's reader and for that of requests."""

WORDS = {"true": True, "false": False, "null": None}
HEX_DIGITS = b"0123456789abcdefABCDEF"
_DIGITS = "0123456789"
_MAX_NUMBER_CHARS = 24
_MAX_EXPONENT_DIGITS = 3
_ESCAPE_LETTERS, _ESCAPE_MEANINGS = b'"/\\bfnrt', b'"/\\\b\f\n\r\t'
_UNIT_BYTES = 6  # as in \u00e9
# In UTF-16, a character above U+FFFF is a unit from each of these two ranges.
HIGH_HALF = 0xD800
LOW_HALF = 0xDC00
PAST_HALVES = 0xE000


def closing_quote(data: bytes, start: int) -> int:
    """Where the string whose text begins at `start` ends, or -1."""
    end = data.find(b'"', start)
    backslash = data.find(b"\\", start, end)
    while 0 <= backslash < end:
        start = backslash + 2
        end = data.find(b'"', start) if start > end else end
        backslash = data.find(b"\\", start, end)
    return end


def unescaped(raw: bytes) -> bytes:
    """A string's text in UTF-8. For a bad escape, it raises a ValueError of that one's offset."""
    text, start = bytearray(), 0
    while (at := raw.find(b"\\", start)) >= 0:
        text.extend(raw[start:at])
        letter = raw[at + 1 : at + 2]
        if letter and letter in _ESCAPE_LETTERS:
            text.append(_ESCAPE_MEANINGS[_ESCAPE_LETTERS.find(letter)])
            start = at + 2
            continue
        start = at + _UNIT_BYTES
        code, low = _unit_at(raw, at), _unit_at(raw, start)
        if HIGH_HALF <= code < LOW_HALF <= low < PAST_HALVES:
            code, start = joined(code, low), start + _UNIT_BYTES
        if code < 0 or HIGH_HALF <= code < PAST_HALVES:
            raise ValueError(at)
        text.extend(utf8_of(code))
    return bytes(text) + raw[start:] if start else raw


def _unit_at(raw: bytes, at: int) -> int:
    """The number of a \\u escape, or -1."""
    escape = raw[at : at + _UNIT_BYTES]
    is_good = len(escape) == _UNIT_BYTES and escape.rstrip(HEX_DIGITS) == b"\\u"
    return int(escape[2:].decode(), 16) if is_good else -1


def joined(high: int, low: int) -> int:
    """The character of a UTF-16 surrogate pair."""
    return 0x10000 + (high - HIGH_HALF << 10) + low - LOW_HALF


def utf8_of(code: int) -> bytes:
    """Not by chr(), whose result MicroPython keeps for good."""
    if code < 0x80:
        return bytes([code])
    more = 1 + (code >= 0x800) + (code >= 0x10000)
    first = 0xFF80 >> more & 0xFF | code >> 6 * more
    return bytes([first] + [0x80 | code >> 6 * at & 0x3F for at in range(more - 1, -1, -1)])


def to_number(word: str) -> "float | None":
    """A decimal number in lower case, and nothing else that float() would take."""
    mantissa, marker, exponent = word.partition("e")
    units, _, fraction = mantissa.partition(".")
    if len(word) > _MAX_NUMBER_CHARS or fraction.strip(_DIGITS) or not _is_digits(units + fraction):
        return None
    if marker and not (_is_digits(exponent) and len(exponent.lstrip("+-")) <= _MAX_EXPONENT_DIGITS):
        return None
    return float(word) if marker or "." in word else int(word)


def _is_digits(text: str) -> bool:
    """With one sign before them, or none."""
    digits = text.lstrip("+-")
    return bool(digits) and len(text) - len(digits) <= 1 and not digits.strip(_DIGITS)
