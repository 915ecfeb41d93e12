"""Refuses the keys that tmled cannot act on, unless their values ask for nothing."""

from tmled._base.checks import setting_error
from tmled._base.limits import MAX_NAME_CHARS
from tmled._show.scene import to_json

if False:
    from collections.abc import Container

    from tmled._base.types import Keywords

# WLED's keys that ask for nothing when they are 0 or false. A WLED preset has most of them.
_OFF_IN_STATE = "mainseg ledmap bs"
_OFF_IN_SEGMENT = "spc of set mi mY rY tp o1 o2 o3 si m12 bm startY fxdef"
_DEFAULTS_IN_SEGMENT = (("grp", 1), ("c1", 128), ("c2", 128), ("c3", 16), ("cct", 127))
_IDLE_MEMBERS = (("sgrp", 1), ("nn", True))
_FROM_THE_CONFIG = ("start", "stop", "len", "grp", "spc", "mi")


def refuse_others_in_state(request: "Keywords", known: "Container[str]") -> None:
    for key, value in request.items():
        if key == "udpn":
            if not isinstance(value, dict) or any(map(_asks_for_something, value.items())):
                raise setting_error(key, "tmled has no sync with other boards; leave udpn out")
        elif key not in known and not (value == 0 and key in _OFF_IN_STATE.split()):
            raise _refusal(key, value)


def refuse_others_in_segment(entry: "Keywords", known: "Container[str]") -> None:
    for key, value in entry.items():
        is_off = value == 0 and key in _OFF_IN_SEGMENT.split()
        if not (key in known or is_off or (key, value) in _DEFAULTS_IN_SEGMENT):
            raise _refusal(key, value)


def _asks_for_something(member: "tuple[str, object]") -> bool:
    """Of "udpn"."""
    return bool(member[1]) and member not in _IDLE_MEMBERS


def _refusal(key: str, value: object) -> Exception:
    reason = "it comes from the config" if key in _FROM_THE_CONFIG else "tmled has no such setting"
    got = key[:MAX_NAME_CHARS], to_json(value)[:MAX_NAME_CHARS], reason
    return setting_error(key, '"%s" cannot be set to %s: %s; leave it out' % got)
