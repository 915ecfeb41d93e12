"""Decides whether a config needs a clock. Every starter has a time zone, so this stays short."""

from tmled._base.checks import setting_error
from tmled._base.loader import SCHEDULE_CODE, forget

if False:
    from collections.abc import Sequence
    from typing import Any

    from tmled._base.types import Keywords
    from tmled._schema.record import Record
    from tmled._show.loop import Loop


def configure(controller: "Any", config: "Record", path: str) -> None:
    from tmled._schema.paths import beside

    values = config.values
    wifi = values["wifi"].values if "wifi" in values else {}
    has_router = "ssid" in wifi and not wifi.get("access_point")
    has_source = has_router or values.get("web") or "rtc" in values
    if "time_server" in values and not (has_router or "admin" in values):
        raise config.error('a time server needs "wifi" that joins a network', "time_server")
    if values.get("schedule") and not has_source:
        reason = 'nothing tells this board the time; add "wifi", "rtc", or "web" for a phone\'s'
        raise config.error(reason, "schedule")
    if not has_source:
        return
    options: Keywords = {"path": beside(path, ".schedule")}
    for key in ("timezone", "location", "time_server"):
        if key in values:
            options[key] = values[key]
    if "rtc" in values:
        options["rtc"] = values["rtc"].values
    if not has_router:
        options["time_server"] = None
    entries = values.get("schedule", ())
    try:  # and not attempt(), for whose calls CircuitPython has too little stack
        controller.add_schedule([entry.values for entry in entries], **options)
    except Exception as error:
        at = getattr(error, "index", None)
        raise (config if at is None else entries[at]).located(error)


def add_schedule(loop: "Loop", entries: "Sequence[Keywords]", **options: "Any") -> None:
    from tmled._features.schedule.parts_setup import add_parts

    add_parts(loop, entries, **options)
    forget(SCHEDULE_CODE)


def set_time(loop: "Loop", unix_s: int) -> None:
    from tmled._features.schedule.on_demand.sources import set_unix_time
    from tmled._features.schedule.units import FROM_CODE

    if not (clock := loop.find("clock")):
        raise setting_error("time", "there is no clock yet; call add_schedule()", RuntimeError)
    set_unix_time(clock, unix_s, FROM_CODE)
    forget(SCHEDULE_CODE)
