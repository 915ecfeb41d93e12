"""Checks what Wi-Fi is given. No error shows the password."""

from tmled._base.checks import flag
from tmled._base.limits import (
    MAX_HOSTNAME_CHARS,
    MAX_PASSWORD_CHARS,
    MAX_SSID_BYTES,
)
from tmled._features.wifi.connection import WiFi

if False:
    from tmled._show.loop import Loop

_MIN_PASSWORD_CHARS = 8
_LETTERS = "abcdefghijklmnopqrstuvwxyz"


def add_wifi(
    loop: "Loop",
    ssid: str,
    password: str,
    *,
    hostname: str = "tmled",
    country: "str | None" = None,
    access_point: bool = False,
) -> None:
    wifi = new_wifi(ssid, password, hostname, country, access_point)
    loop.controls = tuple([each for each in loop.controls if not isinstance(each, WiFi)] + [wifi])


def new_wifi(
    ssid: str, password: str, hostname: str, country: "str | None", access_point: bool
) -> WiFi:
    if not (isinstance(ssid, str) and 0 < len(ssid.encode()) <= MAX_SSID_BYTES):
        raise ValueError("ssid is a name of 1 to %d bytes, got %r" % (MAX_SSID_BYTES, ssid))
    if not _is_text(hostname, 1, MAX_HOSTNAME_CHARS, _LETTERS + "0123456789-"):
        raise ValueError(
            "hostname is 1 to %d of a to z, digits and hyphens, got %r"
            % (MAX_HOSTNAME_CHARS, hostname)
        )
    if country is not None and not _is_text(country, 2, 2, _LETTERS):
        raise ValueError('country is two letters, such as "DE", got %r' % (country,))
    if not checked_password("password", password) and access_point:
        raise ValueError("access_point needs a password, or anyone near could join; give one")
    is_own = flag("access_point", access_point)
    return WiFi(ssid, password, hostname, country and country.upper(), is_own)


def checked_password(name: str, password: object) -> str:
    if isinstance(password, str):
        size = len(password.encode())
        if not size or _MIN_PASSWORD_CHARS <= size <= MAX_PASSWORD_CHARS:
            return password
    raise ValueError(
        "%s is text of %d to %d characters, or is left out"
        % (name, _MIN_PASSWORD_CHARS, MAX_PASSWORD_CHARS)
    )


def _is_text(value: object, fewest: int, most: int, letters: str) -> bool:
    is_sized = isinstance(value, str) and fewest <= len(value) <= most
    return is_sized and not str(value).lower().strip(letters)
