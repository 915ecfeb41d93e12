"""Checks the admin's keys. No error shows the password."""

from tmled._base.checks import setting_error
from tmled._base.runtime import HAS_PINS, IS_CIRCUITPYTHON
from tmled._board.pins import HAS_RADIO
from tmled._board.radio import NO_RADIO
from tmled._features.password import checked_ssid, with_password
from tmled._features.table import loop_of

if False:
    from typing import Any

    from tmled._base.types import Keywords
    from tmled._schema.record import Record

_MIN_ADMIN_CHARS, _MAX_ADMIN_CHARS = 8, 63  # as WPA2 has it


def configure(controller: "Any", config: "Record", path: str) -> None:
    record = config.values["admin"]
    password, ssid = record.attempt(lambda: _checked_keys(with_password(record, path)))
    if not IS_CIRCUITPYTHON:  # noqa: SIM102  # whose package so leaves out the rest
        if HAS_RADIO or not HAS_PINS:
            from tmled._features.admin.parts_setup import add_admin

            add_admin(loop_of(controller), password, ssid, path, config.failures)
            return
    print("tmled: the settings page is not served:", NO_RADIO)


def _checked_keys(values: "Keywords") -> "tuple[str, str | None]":
    """The password, and any name for the board's own network."""
    password, ssid = values.get("password", ""), values.get("ssid")
    data = password.encode()
    is_sized = _MIN_ADMIN_CHARS <= len(data) <= _MAX_ADMIN_CHARS
    if not (is_sized and ord(" ") <= min(data) <= max(data) <= ord("~")):
        message = (
            "the admin password is also that of the board's own Wi-Fi, so it needs %d to %d "
            "letters, digits or signs, with no accents"
        )
        raise setting_error("password", message % (_MIN_ADMIN_CHARS, _MAX_ADMIN_CHARS))
    return password, None if ssid is None else checked_ssid(ssid)
