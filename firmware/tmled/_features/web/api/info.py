"""What the board is, and how it is doing."""

from binascii import hexlify

from tmled import __version__
from tmled._base.ram import free_bytes
from tmled._base.runtime import HAS_PINS
from tmled._features.web.api.catalog import PALETTE_COUNT
from tmled._show.rendering.power import present_ma
from tmled._show.store.store import store_of
from tmled.effects._registry import names

if False:
    from tmled._base.types import Keywords
    from tmled._board.tcp import Peer
    from tmled._features.web.statistics import Statistics
    from tmled._show.loop import Loop
    from tmled._show.rendering.renderer import Renderer

# The WLED whose API this follows. Clients go by these to choose their requests, and DDP.
_API_VERSION, _API_BUILD = "0.15.0", 2412100
_REALTIME_PORT = 21324
_NO_WEBSOCKET = -1
_HAS_RGB, _HAS_WHITE = 1, 2  # flags
_COLLECT_EVERY_S = 5  # at most, since that holds a frame up
_NO_SIGNAL_DBM, _FULL_SIGNAL_DBM = -100, -50


def info_report(loop: "Loop", statistics: "Statistics", peer: "Peer") -> "Keywords":
    hostname, address, mac = peer.describe_host()
    receiver, store = loop.find("live"), store_of(loop)
    live = receiver and receiver.status()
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
        "uptime": statistics.uptime_s,
        "freeheap": _free_heap_bytes(statistics),
        "fxcount": len(names()),
        "palcount": PALETTE_COUNT,
        "fs": {"pmt": store.preset_edits + 1, "problem": store.problem},
        "leds": _leds(loop.player.renderer, statistics.frames_per_s),
        "wifi": _wifi(peer.strength_dbm()),
        "live": bool(live and live.protocol),
        "lm": (live and live.protocol) or "",
        "lip": (live and live.sender) or "",
    }


def _free_heap_bytes(statistics: "Statistics") -> int:
    """0 on a computer."""
    measured_s = statistics.measured_s
    if HAS_PINS and (measured_s is None or statistics.uptime_s - measured_s >= _COLLECT_EVERY_S):
        statistics.free_bytes, statistics.measured_s = free_bytes(), statistics.uptime_s
    return statistics.free_bytes


def _leds(renderer: "Renderer", frames_per_s: int) -> "Keywords":
    kinds = [_HAS_RGB | _HAS_WHITE * (each.output.width > 3) for each in renderer.segments]
    return {
        "count": sum([output.count for output in renderer.outputs]),
        "rgbw": max(kinds) > _HAS_RGB,
        "wv": max(kinds) > _HAS_RGB,
        "lc": max(kinds),
        "seglc": kinds,
        "maxseg": len(kinds),
        "fps": frames_per_s,
        "pwr": round(present_ma(renderer.outputs, renderer.supply_v)),
        "maxpwr": round(renderer.power_limit.limit_ma) if renderer.power_limit else 0,
    }


def _wifi(strength_dbm: int) -> "Keywords":
    share = (strength_dbm - _NO_SIGNAL_DBM) / (_FULL_SIGNAL_DBM - _NO_SIGNAL_DBM)
    percent = round(100 * min(max(share, 0), 1)) if strength_dbm else 0
    return {"rssi": strength_dbm, "signal": percent}
