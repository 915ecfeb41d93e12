"""A text file's bytes as UTF-8, however it was saved. A board has no library for that."""

from tmled._base.json_scalars import HIGH_HALF, LOW_HALF, PAST_HALVES, joined, utf8_of

# Windows-1252 from 0x80 to 0x9F, where it differs from Latin-1.
_WINDOWS = "€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ"  # noqa: RUF001
_WINDOWS_FROM = 0x80
_REPLACEMENT = 0xFFFD


def to_utf8(data: bytes) -> bytes:
    """With LF for line ends, and without a byte-order mark."""
    if data[:2] in (b"\xff\xfe", b"\xfe\xff") or b"\0" in data[:2]:
        data = _from_utf16(data, data[0] in (0xFE, 0))
    elif not _is_utf8(data):
        data = _from_windows(data)
    while data.startswith(b"\xef\xbb\xbf"):
        data = data[3:]
    return data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeError:
        return False
    return True


def _from_windows(data: bytes) -> bytes:
    """What is good UTF-8 stays, since two editors may have been at one file."""
    text, at = bytearray(), 0
    while at < len(data):
        byte = data[at]
        size = 1 + (byte >= 0xC0) + (byte >= 0xE0) + (byte >= 0xF0)
        letter = data[at : at + size]
        if not _is_utf8(letter):
            size = 1
            place = byte - _WINDOWS_FROM
            letter = (_WINDOWS[place] if place < len(_WINDOWS) else chr(byte)).encode()
        text.extend(letter)
        at += size
    return bytes(text)


def _from_utf16(data: bytes, is_big_endian: bool) -> bytes:
    text, high = bytearray(), 0
    for at in range(0, len(data) - 1, 2):
        code = data[at + (not is_big_endian)] << 8 | data[at + is_big_endian]
        if HIGH_HALF <= code < LOW_HALF:
            high = code
            continue
        if LOW_HALF <= code < PAST_HALVES:
            code = joined(high, code) if high else _REPLACEMENT
        high = 0
        if not code:
            raise ValueError("it is not UTF-8 or UTF-16 text; save it as UTF-8")
        text.extend(utf8_of(code))
    return bytes(text)
