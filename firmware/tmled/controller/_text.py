"""A text file's bytes as UTF-8, however it was saved."""

# Windows-1252 from 0x80 to 0x9F, where it differs from Latin-1.
_WINDOWS = "€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ"  # noqa: RUF001


def to_utf8(data: bytes) -> bytes:
    """With LF for line ends, and without a byte-order mark."""
    if data[:2] in (b"\xff\xfe", b"\xfe\xff") or b"\0" in data[:2]:
        data = _from_utf16(data, data[0] in (0xFE, 0))
    else:
        try:
            data.decode()
        except UnicodeError:
            letters = [_WINDOWS[byte - 128] if 128 <= byte < 160 else chr(byte) for byte in data]
            data = "".join(letters).encode()
    while data.startswith(b"\xef\xbb\xbf"):
        data = data[3:]
    return data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def joined(high: int, low: int) -> int:
    """The character of a UTF-16 surrogate pair."""
    return 0x10000 + (high - 0xD800 << 10) + low - 0xDC00


def _from_utf16(data: bytes, is_big_endian: bool) -> bytes:
    text, high = bytearray(), 0
    for at in range(0, len(data) - 1, 2):
        code = data[at + (not is_big_endian)] << 8 | data[at + is_big_endian]
        if 0xD800 <= code < 0xDC00:
            high = code
            continue
        if 0xDC00 <= code < 0xE000:
            code = joined(high, code) if high else 0xFFFD
        high = 0
        if not code:
            raise ValueError("it is not UTF-8 or UTF-16 text; save it as UTF-8")
        text.extend(chr(code).encode())
    return bytes(text)
