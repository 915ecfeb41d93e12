"""Checks a request's signature, and decrypts its body. docs/admin-api.md has the protocol."""

from hashlib import sha256

_BLOCK_BYTES, _DIGEST_BYTES, _NONCE_BYTES = 64, 32, 16
_INNER_PAD, _OUTER_PAD = 0x36, 0x5C


def hmac(key: bytes, *parts: bytes) -> bytes:
    """HMAC-SHA256 (RFC 2104), for a key of up to 64 bytes. The runtime has none."""
    key += bytes(_BLOCK_BYTES - len(key))
    inner = sha256(bytes(byte ^ _INNER_PAD for byte in key))
    for part in parts:
        inner.update(part)
    return sha256(bytes(byte ^ _OUTER_PAD for byte in key) + inner.digest()).digest()


def verified_content(password: str, path: str, body: bytes) -> "bytearray | None":
    """What was sent, or None if the signature is not that of the password."""
    key, start = password.encode(), _DIGEST_BYTES + _NONCE_BYTES
    signature = hmac(key, path.encode(), b"\n", memoryview(body)[_DIGEST_BYTES:])  # type: ignore[arg-type]
    # Digests are compared, so that the time of a refusal tells nothing.
    if len(body) < start or sha256(signature).digest() != sha256(body[:_DIGEST_BYTES]).digest():
        return None
    stream_key = hmac(key, b"key\n", body[_DIGEST_BYTES:start])
    data = bytearray(len(body) - start)
    for at in range(0, len(data), _DIGEST_BYTES):
        block = body[start + at : start + at + _DIGEST_BYTES]
        mask = sha256(stream_key + at.to_bytes(4, "big")).digest()[: len(block)]
        mixed = int.from_bytes(block, "big") ^ int.from_bytes(mask, "big")
        memoryview(data)[at : at + len(block)] = mixed.to_bytes(len(block), "big")
    return data
