"""Tells the network, unasked, that this board speaks WLED's API (RFC 6762, section 8.3).

It cannot answer questions instead, since the firmware's own responder has mDNS's port.
"""

from binascii import hexlify
from struct import pack

from tmled._base.limits import WEB_PORT

if False:
    from tmled._board.network import Network, Socket
    from tmled._show.loop import Loop

_GROUP, _PORT = bytes((224, 0, 0, 251)), 5353
_SERVICE = "_wled._tcp.local"
_AUTHORITATIVE_ANSWER = 0x8400
_A, _PTR, _TXT, _SRV = 1, 12, 16, 33
_INTERNET, _REPLACES_CACHED = 1, 0x8000
_LIFETIME_S = 240  # which outlasts three lost announcements


def announce(loop: "Loop", network: "Network") -> None:
    message = _message(*network.describe())
    try:
        own = network.listen(0)
    except OSError:  # live pixels have all the sockets, and lend one
        receiver = loop.find("live")
        for protocol in getattr(receiver and receiver.inputs[-1], "listening", ())[:1]:
            _send(protocol.socket, message)
    else:
        try:
            _send(own, message)
        finally:
            own.close()


def _send(socket: "Socket", message: bytes) -> None:
    socket.sender[:] = _GROUP  # where a reply goes
    socket.reply(message, _PORT)


def _message(hostname: str, address: str, mac: bytes) -> bytes:
    instance, host = "%s.%s" % (hostname, _SERVICE), hostname + ".local"
    records = (
        _record(_SERVICE, _PTR, _name(instance)),
        _record(instance, _SRV, pack(">HHH", 0, 0, WEB_PORT) + _name(host)),
        _record(instance, _TXT, _counted(b"mac=" + hexlify(mac))),
        _record(host, _A, bytes(map(int, address.split(".")))),
    )
    return pack(">6H", 0, _AUTHORITATIVE_ANSWER, 0, len(records), 0, 0) + b"".join(records)


def _record(name: str, kind: int, data: bytes) -> bytes:
    """Other boards have a PTR record of the same name, so ours must not replace theirs."""
    family = _INTERNET if kind == _PTR else _INTERNET | _REPLACES_CACHED
    return _name(name) + pack(">HHIH", kind, family, _LIFETIME_S, len(data)) + data


def _name(dotted: str) -> bytes:
    return b"".join(map(_counted, dotted.encode().split(b"."))) + b"\0"


def _counted(data: bytes) -> bytes:
    return bytes([len(data)]) + data
