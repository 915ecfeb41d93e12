"""Sample rates and durations, as people and analysers write them."""

import re

from tmled_tools.common.project import UserError

SLOWEST_HZ, FASTEST_HZ = 1e3, 1e12
NS_IN = {"s": 1e9, "ms": 1e6, "us": 1e3, "ns": 1, "ps": 1e-3, "fs": 1e-6}
_RATE = r"(\d{1,15}(?:[.,]\d{1,15})?(?:e\d{1,2})?)\s*([kmg]?)(?:hz|sa?/s|sps)?"
_STATED = re.compile(rf"(?:sample\s?rate\s*[:=]|channels\sat)\s*({_RATE})", re.IGNORECASE)


def parse_rate_hz(text: str) -> float:
    match = re.fullmatch(_RATE, text.strip(), re.IGNORECASE)
    if match:
        scale = {"": 1, "k": 1e3, "m": 1e6, "g": 1e9}[match[2].lower()]
        rate_hz = float(match[1].replace(",", ".")) * scale
        if SLOWEST_HZ <= rate_hz <= FASTEST_HZ:
            return rate_hz
    raise UserError(f"a sample rate is 1 kHz to 1000 GHz, written like 24MHz; got {text[:40]!r}")


def stated_rate_hz(comments: str) -> float | None:
    """The sample rate that a file's comments give. sigrok writes 0 for one it does not know."""
    match = _STATED.search(comments)
    return parse_rate_hz(match[1]) if match and match[2] != "0" else None


def show_rate(rate_hz: float) -> str:
    return _scaled(rate_hz, ("Hz", "kHz", "MHz", "GHz"), digits=4)


def show_ns(duration_ns: float, digits: int = 4) -> str:
    return _scaled(duration_ns, ("ns", "us", "ms", "s"), digits)


def show_time(at_ns: float) -> str:
    """With the digits needed to find one pulse in the analyser's own window."""
    return f"{at_ns / 1e6:.6f} ms"


def _scaled(value: float, units: tuple[str, ...], digits: int) -> str:
    step = sum(abs(value) >= 1000**power for power in range(1, len(units)))
    return f"{value / 1000**step:.{digits}g} {units[step]}"
