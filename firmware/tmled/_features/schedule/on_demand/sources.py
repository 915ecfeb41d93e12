"""Asks a clock's sources for the time: first its DS3231, and then its time server."""

import os

from tmled._base.checks import integer
from tmled._base.runtime import IS_CIRCUITPYTHON
from tmled._base.text import printable
from tmled._features.schedule.units import (
    DAY_S,
    EPOCH_UNIX_S,
    FROM_PHONE,
    FROM_RTC,
    FROM_SERVER,
    HOUR_S,
    LAST_UNIX_S,
    MINUTE_S,
)

if False:
    from collections.abc import Generator

    from tmled._features.schedule.on_demand.types import Clock

_FIRST_RETRY_S, _RETRIES = 32, 7  # with twice the wait each time. Then it is once an hour.


def inquire(clock: "Clock") -> "Generator[None, None, None]":
    """Each `yield` waits for the next poll. It sets the time of the next inquiry."""
    clock.due_s = clock.uptime_s + (HOUR_S if clock.rtc or clock.time_server else DAY_S)
    if clock.rtc and (clock.source != FROM_SERVER or clock.failures):
        _read_rtc(clock, clock.rtc)
    if not clock.time_server:
        return
    # It counts as a failure until it has succeeded, since it may be cut short.
    clock.failures += 1
    _wait_for_the_next_turn(clock)
    try:
        time_s, fraction_ms = yield from _ask_server(clock, clock.time_server)
    except OSError as error:
        _report(clock, "%s; it is asked again" % error)
    else:
        clock.failures, clock.problem = 0, ""
        _take(clock, time_s, fraction_ms, FROM_SERVER)
    _wait_for_the_next_turn(clock)


def _ask_server(clock: "Clock", host: str) -> "Generator[None, None, tuple[int, int]]":
    if not IS_CIRCUITPYTHON:  # whose package so leaves out the network's code
        from tmled._features.schedule.on_demand.sntp import ask_server

        return ask_server(clock, host)
    raise OSError("CircuitPython cannot ask %s" % host)


def _wait_for_the_next_turn(clock: "Clock") -> None:
    """Up to a quarter more by chance, so that boards which start together do not ask together."""
    wait_s = _FIRST_RETRY_S << clock.failures - 1 if 0 < clock.failures <= _RETRIES else HOUR_S
    clock.due_s = clock.uptime_s + wait_s + wait_s * os.urandom(1)[0] // 1024


def set_unix_time(clock: "Clock", unix_s: object, source: str) -> None:
    unix_s = int(unix_s) if isinstance(unix_s, float) and 0 < unix_s < 2 * LAST_UNIX_S else unix_s
    _take(clock, integer("the time", unix_s, EPOCH_UNIX_S, LAST_UNIX_S) - EPOCH_UNIX_S, 0, source)


def _take(clock: "Clock", time_s: int, fraction_ms: int, source: str) -> None:
    if clock.rtc:
        from tmled._features.schedule.on_demand.ds3231 import write_time

        try:
            write_time(clock.rtc, time_s + (fraction_ms >= 500))
            source = FROM_RTC if source == FROM_PHONE else source
        except OSError as error:
            _report(clock, str(error))
    clock.set(time_s, fraction_ms, source)


def _read_rtc(clock: "Clock", gpios: "tuple[int, int]") -> None:
    from tmled._features.schedule.on_demand.ds3231 import read_time

    try:
        time_s = read_time(gpios)
    except OSError as error:
        clock.due_s = clock.uptime_s + MINUTE_S * (1 if clock.source is None else 60)
        _report(clock, str(error))
    else:
        if abs(time_s - (clock.now() or 0)) > 1:  # it tells only whole seconds
            clock.set(time_s, 500, FROM_RTC)


def _report(clock: "Clock", problem: str) -> None:
    if problem not in clock.problem:
        clock.problem += problem
        print("tmled: the time:", printable(problem))
