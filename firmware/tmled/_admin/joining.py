"""Keeps the board on its networks, and tries another while a phone is on the board's own."""

from tmled._base.runtime import HAS_PINS
from tmled._features.password import checked_password, checked_ssid
from tmled._features.wifi.connection import WiFi

if False:
    from typing import Any

    from tmled._base.types import Keywords

_MAX_NETWORKS = 20
_SSID, _STRENGTH, _SECURITY = 0, 3, 4  # in a result of scan()


def _station() -> "Any":
    network = __import__("network")
    return network.WLAN(network.STA_IF)


class Joining:
    _report: "Keywords | None" = None

    def __init__(self, portal: "Any", wifi: "WiFi | None") -> None:
        # Each attempt to join takes the radio to other channels, and away from the phone.
        self._portal, self._wifi = portal, None if portal else wifi

    def poll(self, now_ms: int) -> None:
        if self._portal:
            self._portal.poll(now_ms)
        if self._wifi:
            self._wifi.poll(now_ms)
            if self._portal and self._wifi.news():
                self._report = {"address": self._portal.home_address(), "news": self._wifi.news()}
                self._wifi = None

    def report(self) -> "Keywords":
        return {"is_own": bool(self._portal), "attempt": self._report}

    def scan(self) -> "list[Keywords]":
        """The strongest first. It takes a few seconds."""
        if not HAS_PINS:
            return []
        station = _station()
        networks: list[Keywords] = []
        station.active(True)
        for found in sorted(station.scan(), key=lambda each: -each[_STRENGTH]):
            try:
                ssid = found[_SSID].decode().strip("\0")
            except UnicodeError:  # which no config could name
                continue
            if ssid and ssid not in [each["ssid"] for each in networks]:
                networks.append(
                    {"ssid": ssid, "dbm": found[_STRENGTH], "is_open": not found[_SECURITY]}
                )
        return networks[:_MAX_NETWORKS]

    def start(self, ssid: object, password: object) -> None:
        """It saves nothing."""
        if not self._portal:
            raise ValueError("the board would lose this connection; save the network to try it")
        hostname = self._portal.describe_host()[0]
        self._wifi = WiFi(checked_ssid(ssid), checked_password(password), hostname, None, False)
        self._report = None
        _station().active(False)  # or it would still count as joined to an earlier one
