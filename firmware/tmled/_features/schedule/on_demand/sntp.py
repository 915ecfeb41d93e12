"""Asks a time server (RFC 4330), and DNS for its address (RFC 1035), without ever waiting.

The runtime's own lookup would hold the show still for seconds, if DNS did not answer.
"""

import os
from struct import unpack_from

from tmled._board.clock import between, ticks_ms
from tmled._board.network import open_network
from tmled._features.schedule.units import EPOCH_UNIX_S, HOUR_S, LAST_UNIX_S

if False:
    from collections.abc import Generator

    from tmled._board.network import Socket
    from tmled._features.schedule.on_demand.types import Clock

_DNS_PORT, _NTP_PORT = 53, 123
_DNS_TRIES, _ANSWER_MS = 3, 2000
_MAX_PACKET_BYTES = 512

_DNS_HEADER_BYTES = 12
_ONE_QUESTION = b"\x01\x00\x00\x01\x00\x00\x00\x00\x00\x00"  # to be looked up in full
_AN_ADDRESS = b"\x00\x01\x00\x01"  # its type and its class
_POINTER = 0xC0

_NTP_BYTES, _ORIGIN_AT, _TRANSMIT_AT = 48, 24, 40
_CLIENT_OF_VERSION_4, _SERVER = 0x23, 4
_UNSYNCHRONISED, _MAX_STRATUM = 3, 15
_EPOCH_NTP_S = EPOCH_UNIX_S + 2_208_988_800
_FAILURES_OF_A_REFUSAL = 8  # so that the next request has the longest wait


def ask_server(clock: "Clock", host: str) -> "Generator[None, None, tuple[int, int]]":
    """Returns the time, with its milliseconds. An OSError says why there is none."""
    network, started_s = open_network(), clock.uptime_s
    while not network.is_up():
        checked_s = clock.uptime_s
        if checked_s > started_s + HOUR_S:
            raise OSError("there is no network on which to ask %s" % host)
        while clock.uptime_s == checked_s:
            yield
    lender = None
    try:
        socket = network.listen(0)
    except OSError:  # live pixels have all three, and lend one that has no stream
        receiver = clock.loop.find("live")
        protocols = getattr(receiver and receiver.inputs[-1], "listening", [])
        idle = [each for each in protocols if each.name != receiver.status().protocol]
        if not idle:
            raise OSError("there is no free socket with which to ask %s" % host)
        lender, socket = idle[-1], idle[-1].socket
        protocols.remove(lender)
    try:
        address = _address_in(host) or (yield from _look_up(socket, network.name_server(), host))
        return (yield from _ask_time(socket, address, clock))
    finally:
        if lender:
            protocols.append(lender)
        else:
            socket.close()


def _address_in(host: str) -> bytes:
    """Empty for a name."""
    numbers = [int(part) for part in host.encode().split(b".") if part.isdigit()]
    is_address = len(numbers) == host.count(".") + 1 == 4 and max(numbers) < 256
    return bytes(numbers if is_address else ())


def _exchange(
    socket: "Socket", address: bytes, port: int, request: bytes, nonce: bytes, nonce_at: int
) -> "Generator[None, None, bytes]":
    """Returns the answer, which has the request's random `nonce` in it, or else nothing."""
    packet, sent_ms = bytearray(_MAX_PACKET_BYTES), ticks_ms()
    socket.sender[:] = address  # where a reply goes
    socket.reply(request, port)
    while between(sent_ms, ticks_ms()) < _ANSWER_MS:
        yield
        length = socket.receive(packet)
        if length > 0 and socket.sender == address:
            answer = bytes(packet[:length])
            if answer[nonce_at:].startswith(nonce):
                return answer
    return b""


def _look_up(socket: "Socket", name_server: str, host: str) -> "Generator[None, None, bytes]":
    labels = [bytes([len(label)]) + label for label in host.encode().split(b".")]
    question = b"".join(labels) + bytes(1) + _AN_ADDRESS
    for _ in range(_DNS_TRIES):
        nonce = os.urandom(2)
        request = nonce + _ONE_QUESTION + question
        answer = yield from _exchange(
            socket, _address_in(name_server), _DNS_PORT, request, nonce, 0
        )
        if answer[_DNS_HEADER_BYTES:].lower().startswith(question.lower()):
            if address := _first_address(answer, len(request)):
                return address
            raise OSError("DNS knows no time server %s" % host)
    raise OSError("DNS gave no answer about %s" % host)


def _first_address(answer: bytes, at: int) -> bytes:
    """Among the records that answer the question, of which an alias may come first."""
    for _ in range(answer[7]):
        while at < len(answer) and 0 < answer[at] < _POINTER:
            at += answer[at] + 1
        at += 2 if answer[at : at + 1] >= bytes([_POINTER]) else 1
        size = int.from_bytes(answer[at + 8 : at + 10], "big")
        data = answer[at + 10 : at + 10 + size]
        if answer[at:].startswith(_AN_ADDRESS) and len(data) == 4:
            return data
        at += 10 + size
    return b""


def _ask_time(
    socket: "Socket", address: bytes, clock: "Clock"
) -> "Generator[None, None, tuple[int, int]]":
    nonce, sent_ms = os.urandom(_NTP_BYTES - _TRANSMIT_AT), ticks_ms()
    request = bytes([_CLIENT_OF_VERSION_4]) + bytes(_TRANSMIT_AT - 1) + nonce
    answer = yield from _exchange(socket, address, _NTP_PORT, request, nonce, _ORIGIN_AT)
    if len(answer) < _NTP_BYTES or answer[0] & 7 != _SERVER:
        raise OSError("%s gave no answer" % clock.time_server)
    if not answer[1]:  # a "kiss of death"
        clock.failures += _FAILURES_OF_A_REFUSAL
    seconds, fraction = unpack_from(">IH", answer, _TRANSMIT_AT)
    time_s = (seconds - _EPOCH_NTP_S) % (1 << 32)  # its count starts again in 2036
    is_sure = answer[0] >> 6 != _UNSYNCHRONISED and 1 <= answer[1] <= _MAX_STRATUM
    if not (is_sure and seconds and time_s <= LAST_UNIX_S - EPOCH_UNIX_S):
        raise OSError("%s does not know it, or will not tell" % clock.time_server)
    later_s, fraction_ms = divmod((1000 * fraction >> 16) + between(sent_ms, ticks_ms()) // 2, 1000)
    return time_s + later_s, fraction_ms
