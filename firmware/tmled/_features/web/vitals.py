"""What the board is and how it is doing, in the words of WLED's API."""

import gc
from binascii import hexlify

from tmled import __version__
from tmled._base.runtime import HAS_PINS
from tmled._board.clock import between
from tmled._features.web.catalog import PALETTE_COUNT
from tmled._show.rendering.power import present_ma
from tmled.effects._registry import names

if False:
    from tmled._base.types import Keywords
    from tmled._board.tcp import Peer
    from tmled._features.web.shelf import Shelf
    from tmled._show.loop import Loop

# The WLED whose API this follows. Clients go by these to choose their requests, and DDP.
_API_VERSION, _API_BUILD = "0.15.0", 2412100
_REALTIME_PORT = 21324
_NO_WEBSOCKET = -1
_HAS_RGB, _HAS_WHITE = 1, 2  # flags
_COLLECT_EVERY_S = 5  # at most, since that holds a frame up
_NO_SIGNAL_DBM, _FULL_SIGNAL_DBM = -100, -50


class Vitals:
    def __init__(self, loop: "Loop") -> None:
        self._loop = loop
        self._uptime_s = self._frames_per_s = self._frames = self._streamed_frames = 0
        self._shown_ms = loop.shown_ms
        self._counted_ms: int | None = None
        self._free_bytes, self._collected_s = 0, -_COLLECT_EVERY_S

    def poll(self, now_ms: int) -> None:
        if self._loop.shown_ms != self._shown_ms:
            self._shown_ms = self._loop.shown_ms
            self._frames += 1
        if self._counted_ms is None:
            self._counted_ms = now_ms
        seconds = between(self._counted_ms, now_ms) // 1000
        if seconds:
            self._counted_ms = now_ms - between(self._counted_ms, now_ms) % 1000
            self._count(abs(seconds))

    def report(self, peer: "Peer", shelf: "Shelf") -> "Keywords":
        hostname, address, mac = peer.describe_host()
        live = self._loop.stream.status() if self._loop.stream else None
        return {
            "brand": "tmled",
            "product": "tmled",
            "tmled": __version__,
            "ver": _API_VERSION,
            "vid": _API_BUILD,
            "arch": "rp2",
            "name": hostname,
            "ip": address,
            "mac": hexlify(mac).decode(),
            "ws": _NO_WEBSOCKET,
            "udpport": _REALTIME_PORT,
            "uptime": self._uptime_s,
            "freeheap": self._free_heap_bytes(),
            "fxcount": len(names()),
            "palcount": PALETTE_COUNT,
            "fs": {"pmt": shelf.edits + 1, "problem": shelf.problem},
            "leds": self._leds(),
            "wifi": _wifi(peer.strength_dbm()),
            "live": bool(live and live.protocol),
            "lm": (live and live.protocol) or "",
            "lip": (live and live.sender) or "",
        }

    def _count(self, seconds: int) -> None:
        streamed = self._loop.stream.frames() if self._loop.stream else 0
        frames = self._frames + max(streamed - self._streamed_frames, 0)
        self._frames, self._streamed_frames = 0, streamed
        self._frames_per_s = frames // seconds
        self._uptime_s += seconds

    def _free_heap_bytes(self) -> int:
        """0 on a computer."""
        if HAS_PINS and self._uptime_s - self._collected_s >= _COLLECT_EVERY_S:
            gc.collect()
            self._free_bytes = gc.mem_free()  # type: ignore[attr-defined, unused-ignore]
            self._collected_s = self._uptime_s
        return self._free_bytes

    def _leds(self) -> "Keywords":
        renderer = self._loop.player.renderer
        kinds = [_HAS_RGB | _HAS_WHITE * (each.output.width > 3) for each in renderer.segments]
        return {
            "count": sum([output.count for output in renderer.outputs]),
            "rgbw": max(kinds) > _HAS_RGB,
            "wv": max(kinds) > _HAS_RGB,
            "lc": max(kinds),
            "seglc": kinds,
            "maxseg": len(kinds),
            "fps": self._frames_per_s,
            "pwr": round(present_ma(renderer.outputs, renderer.supply_v)),
            "maxpwr": round(renderer.power_limit.limit_ma) if renderer.power_limit else 0,
        }


def _wifi(strength_dbm: int) -> "Keywords":
    share = (strength_dbm - _NO_SIGNAL_DBM) / (_FULL_SIGNAL_DBM - _NO_SIGNAL_DBM)
    percent = round(100 * min(max(share, 0), 1)) if strength_dbm else 0
    return {"rssi": strength_dbm, "signal": percent}
