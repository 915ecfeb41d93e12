"""A name server and a time server for the emulated radio, from RFC 1035 and RFC 4330."""

import struct
from collections.abc import Callable
from ipaddress import IPv4Address

DNS_PORT, NTP_PORT = 53, 123
SERVER_ADDRESS = "192.0.2.123"  # from a range that is kept for examples
NTP_AHEAD_S = 2_208_988_800  # since it counts from 1900
ALIAS, ADDRESS, INTERNET = 5, 1, 1
QUESTION_AT = 12


def dns_answer(query: bytes) -> bytes:
    """Every name is an alias of another, which has the server's address."""
    alias = b"\x04time\x07example\x00"
    head = query[:2] + struct.pack(">5H", 0x8180, 1, 2, 0, 0) + query[QUESTION_AT:]
    first = struct.pack(">HHHIH", 0xC000 + QUESTION_AT, ALIAS, INTERNET, 60, len(alias)) + alias
    second = alias + struct.pack(">HHIH", ADDRESS, INTERNET, 60, 4)
    return head + first + second + IPv4Address(SERVER_ADDRESS).packed


def ntp_answer(request: bytes, unix_s: float, stratum: int = 2, leap: int = 0) -> bytes:
    stamp = (round((unix_s + NTP_AHEAD_S) * 2**32) % 2**64).to_bytes(8)
    version_4, server = 4 << 3, 4
    head = bytes([leap << 6 | version_4 | server, stratum]) + bytes(14)
    return head + stamp + request[40:48] + stamp + stamp


def servers(now_unix_s: Callable[[], float]) -> dict[int, Callable[[bytes], bytes | None]]:
    """For a radio's `udp_ports`."""
    return {DNS_PORT: dns_answer, NTP_PORT: lambda request: ntp_answer(request, now_unix_s())}
