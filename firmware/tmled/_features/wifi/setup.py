"""Checks what Wi-Fi is given. No error shows the password."""

from tmled._base.checks import flag, setting_error
from tmled._base.limits import MAX_HOSTNAME_CHARS
from tmled._features.password import checked_password, checked_ssid, with_password
from tmled._features.wifi.connection import WiFi

if False:
    from typing import Any

    from tmled._schema.record import Record

_LETTERS = "abcdefghijklmnopqrstuvwxyz"
NO_NETWORK = object()  # for a config whose network is chosen later, on the settings page


def configure(controller: "Any", config: "Record", path: str) -> None:
    wifi = config.values["wifi"]
    values = with_password(wifi, path)
    if "ssid" not in values and ("admin" not in config.values or values.get("access_point")):
        raise wifi.error('"ssid" is missing')
    wifi.attempt(lambda: controller.add_wifi(values.pop("ssid", NO_NETWORK), **values))


def new_wifi(
    ssid: object,
    password: str = "",
    *,
    hostname: str = "tmled",
    country: "str | None" = None,
    access_point: bool = False,
) -> WiFi:
    name = None if ssid is NO_NETWORK else checked_ssid(ssid)
    if not _is_text(hostname, 1, MAX_HOSTNAME_CHARS, _LETTERS + "0123456789-"):
        message = "hostname is 1 to %d of a to z, digits and hyphens, got %r"
        raise setting_error("hostname", message % (MAX_HOSTNAME_CHARS, hostname))
    if country is not None and not _is_text(country, 2, 2, _LETTERS):
        raise setting_error("country", 'country is two letters, such as "DE", got %r' % (country,))
    if not checked_password(password) and access_point:
        message = "access_point needs a password, or anyone near could join; give one"
        raise setting_error("access_point", message)
    is_own = flag("access_point", access_point)
    return WiFi(name, password, hostname, country and country.upper(), is_own)


def _is_text(value: object, min_chars: int, max_chars: int, letters: str) -> bool:
    is_sized = isinstance(value, str) and min_chars <= len(value) <= max_chars
    return is_sized and not str(value).lower().strip(letters)
