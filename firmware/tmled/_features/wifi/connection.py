"""Keeps a W board on its network, and says how that goes. It never says the password."""

from tmled._base.runtime import HAS_PINS, IS_CIRCUITPYTHON, off_heap
from tmled._base.text import printable
from tmled._board.clock import between
from tmled._board.radio import NO_RADIO
from tmled._show.feature import Feature

if False:
    from typing import Any

_START_AFTER_MS = 1000  # the radio's start holds the show still, which first has to fade in
_CHECK_MS = 250
_RETRY_MS = 15_000
_MAX_JOIN_MS = 30_000  # for an attempt that neither fails nor succeeds


class WiFi(Feature):
    """The board stays on its network when the show stops, since other code may be using it."""

    name = "wifi"

    def __init__(
        self, ssid: str, password: str, hostname: str, country: "str | None", is_own: bool
    ) -> None:
        """A network that `is_own` is one that the board makes, as its access point."""
        self._is_own = is_own
        self._ssid, self._password = ssid, password
        self._hostname, self._country = hostname, country
        self._network: Any = None  # the module, which only W boards have
        self._station: Any = None
        self._is_done = self._has_tried = self._is_joined = False
        self._checked_ms: int | None = None
        self._tried_ms = 0
        self._said = ""

    def poll(self, now_ms: int) -> None:
        if self._checked_ms is None:
            self._checked_ms = now_ms
            self._is_done = not (HAS_PINS and self._prepare())  # a computer has its own network
        pause_ms = _CHECK_MS if self._has_tried else _START_AFTER_MS
        if not (self._is_done or 0 <= between(self._checked_ms, now_ms) < pause_ms):
            self._checked_ms = now_ms
            self._check(now_ms)

    @off_heap
    def _check(self, now_ms: int) -> None:
        try:
            if self._has_tried:
                self._follow(now_ms)
            elif self._is_own:
                self._make_network()
            else:
                self._join(now_ms)
        except OSError as error:
            self._say("the radio failed (%s) to join %%s; it is tried again" % error)

    def _prepare(self) -> bool:
        """All that takes no time. False on a board that cannot."""
        try:
            self._network = None if IS_CIRCUITPYTHON else __import__("network")
        except ImportError:
            pass
        if not self._network:
            self._say("%s is not joined: " + NO_RADIO)
            return False
        network = self._network
        self._station, country = network.WLAN(network.STA_IF), self._country or network.country()
        if (network.hostname(), network.country()) != (self._hostname, country):
            self._station.deinit()  # it outlives a soft reset, and reads these only as it starts
            network.hostname(self._hostname)
            network.country(country)
        return True

    def _make_network(self) -> None:
        point = self._network.WLAN(self._network.AP_IF)
        point.config(ssid=self._ssid, password=self._password, security=point.SEC_WPA_WPA2)
        point.active(True)
        point.config(pm=point.PM_NONE)
        self._is_done = True
        self._say("made the network %%s, and is %s on it" % point.ifconfig()[0])

    def _join(self, now_ms: int) -> None:
        self._tried_ms, station = now_ms, self._station
        self._has_tried = True
        station.active(True)
        station.config(pm=station.PM_NONE)  # a sleeping radio gets its packets late, in bursts
        station.connect(self._ssid, self._password)

    def _follow(self, now_ms: int) -> None:
        was_joined, self._is_joined = self._is_joined, self._station.isconnected()
        if not self._is_joined:
            self._try_again(now_ms, was_joined)
        elif not was_joined:
            self._say(
                "joined %%s as %s, or %s.local" % (self._station.ifconfig()[0], self._hostname)
            )

    def _try_again(self, now_ms: int, was_joined: bool) -> None:
        status, network = self._station.status(), self._network
        if was_joined:
            self._say("lost %s; joining again")
        elif status == network.STAT_WRONG_PASSWORD:
            self._say("%s refused the password; it is tried again")
        elif status == network.STAT_NO_AP_FOUND:
            self._say("there is no network %s in reach, on 2.4 GHz; it is tried again")
        elif status == network.STAT_CONNECT_FAIL:
            self._say("%s could not be joined; it is tried again")
        pause_ms = _MAX_JOIN_MS if status > network.STAT_IDLE else _RETRY_MS
        if was_joined or between(self._tried_ms, now_ms) >= pause_ms:
            if status > network.STAT_IDLE and not was_joined:
                self._say("%s gave no answer, or no address; it is tried again")
            self._join(now_ms)

    def _say(self, news: str) -> None:
        """Only what differs from the last. `news` has a place for the network's name."""
        if news != self._said:
            self._said = news
            print("tmled: Wi-Fi:", news % ('"%s"' % printable(self._ssid)))
