"""What the board is, and how it is doing."""

from binascii import hexlify

from tmled import __version__
from tmled._base.ram import free_bytes
from tmled._base.runtime import HAS_PINS
from tmled._features.web.api.catalog import PALETTE_COUNT
from tmled._features.web.api.state import member
from tmled._show.rendering.power import present_ma
from tmled._show.scene import to_json
from tmled._show.store.store import store_of
from tmled.effects._registry import names

if False:
    from tmled._base.types import Keywords
    from tmled._board.tcp import Peer
    from tmled._features.web.statistics import Statistics
    from tmled._show.loop import Loop
    from tmled._show.rendering.renderer import Renderer

# "ver" and "vid" are the WLED whose API this follows. Clients choose their requests by them.
# The two values of -1 say that there is no WebSocket, and no stream to a single segment.
_FIXED_END = (
    b',"brand":"tmled","product":"tmled","ver":"0.15.0","vid":2412100,"arch":"rp2",'
    b'"udpport":21324,"ws":-1,"liveseg":-1}'
)
_HAS_RGB, _HAS_WHITE = 1, 2  # flags
_COLLECT_EVERY_S = 5  # at most, since that holds a frame up
_NO_SIGNAL_DBM, _FULL_SIGNAL_DBM = -100, -50


def info_report(loop: "Loop", statistics: "Statistics", peer: "Peer") -> "list[bytes]":
    hostname, address, mac = peer.describe_host()
    receiver, store = loop.find("live"), store_of(loop)
    live = receiver and receiver.status()
    changing = {
        "tmled": __version__,
        "name": hostname,
        "ip": address,
        "mac": hexlify(mac).decode(),
        "boot": statistics.boot_id,
        "uptime": statistics.uptime_s,
        "freeheap": _free_heap_bytes(statistics),
        "fxcount": len(names()),
        "palcount": PALETTE_COUNT,
        "fs": {"pmt": store.preset_edits + 1, "problem": store.problem},
        "wifi": _wifi(peer.strength_dbm()),
        "live": bool(live and live.protocol),
        "lm": (live and live.protocol) or "",
        "lip": (live and live.sender) or "",
    }
    leds = member("leds", _leds(loop.player.renderer, statistics.frames_per_s))
    return [to_json(changing).encode()[: -len("}")], leds, _FIXED_END]


def _free_heap_bytes(statistics: "Statistics") -> int:
    """0 on a computer."""
    measured_s = statistics.measured_s
    if HAS_PINS and (measured_s is None or statistics.uptime_s - measured_s >= _COLLECT_EVERY_S):
        statistics.free_bytes, statistics.measured_s = free_bytes(), statistics.uptime_s
    return statistics.free_bytes


def _leds(renderer: "Renderer", frames_per_s: int) -> "Keywords":
    kinds = [_HAS_RGB | _HAS_WHITE * (each.output.width > 3) for each in renderer.segments]
    leds: Keywords = {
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
    if matrix := renderer.only_matrix():
        leds["matrix"] = {"w": matrix.size[0], "h": matrix.size[1]}
    return leds


def _wifi(strength_dbm: int) -> "Keywords":
    share = (strength_dbm - _NO_SIGNAL_DBM) / (_FULL_SIGNAL_DBM - _NO_SIGNAL_DBM)
    percent = round(100 * min(max(share, 0), 1)) if strength_dbm else 0
    return {"rssi": strength_dbm, "signal": percent}
