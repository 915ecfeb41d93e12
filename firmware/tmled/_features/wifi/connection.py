"""Keeps a W board on its network, and says how that goes. It never says the password."""

from tmled._base.runtime import HAS_PINS, IS_CIRCUITPYTHON
from tmled._base.text import printable
from tmled._board.clock import between
from tmled._board.radio import NO_RADIO
from tmled._show.feature import Feature

if False:
    from collections.abc import Generator
    from typing import Any

# Time is counted in checks.
_CHECK_MS = 250
_SECOND = 4
_BEFORE_THE_START = 1 * _SECOND  # which holds the show still, and that first has to fade in
_BEFORE_A_FAILURE_COUNTS = 1 * _SECOND  # the driver may still take it back
_FOR_A_JOIN, _FOR_AN_ADDRESS = 10 * _SECOND, 30 * _SECOND
_BETWEEN_ROUNDS = 15 * _SECOND

# The link's states (cyw43.h). It is idle after a join if the router has thrown the board out.
_WRONG_PASSWORD, _NO_NETWORK, _IDLE, _NO_ADDRESS, _JOINED = -3, -2, 0, 2, 3
_AGAIN = "; it is tried again"


def _reason(outcomes: "list[int]") -> str:
    """From the last status with each kind of security, of which a router may know only one."""
    if _NO_ADDRESS in outcomes:
        return "%s gave no address"
    if _WRONG_PASSWORD in outcomes or _IDLE in outcomes:
        return "%s refused the password"
    if outcomes.count(_NO_NETWORK) == len(outcomes):
        return "there is no network %s in reach, on 2.4 GHz"
    return "%s could not be joined"


class WiFi(Feature):
    """The board stays on its network when the show stops, since other code may be using it."""

    name = "wifi"
    _checked_ms: "int | None" = None
    _said = ""

    def __init__(
        self, ssid: "str | None", password: str, hostname: str, country: "str | None", is_own: bool
    ) -> None:
        """A network that `is_own` is one that the board makes, as its access point.

        With no `ssid` it only names the board, and the admin offers a network.
        """
        self._is_own = is_own
        self.ssid, self._password = ssid, password
        self._hostname, self._country = hostname, country
        self._task = self._run(_BEFORE_THE_START)

    def poll(self, now_ms: int) -> None:
        if self._checked_ms is None or not 0 <= between(self._checked_ms, now_ms) < _CHECK_MS:
            self._checked_ms = now_ms
            try:
                next(self._task)
            except OSError as error:
                self._say("the radio failed (%s) to join %%s" % error, _AGAIN)
            except StopIteration:  # an error or Ctrl-C has ended it
                self._task = self._run(_BETWEEN_ROUNDS)

    def news(self) -> str:
        """What has happened last."""
        return self._said and self._said % ('"%s"' % printable(self.ssid or ""))

    def _run(self, idle_checks: int) -> "Generator[Any, None, None]":
        """Each `yield` waits for the next check."""
        network = self._prepare() if HAS_PINS else None  # a computer has its own network
        yield from range(idle_checks)
        if network and self._is_own:
            self._make_network()
        elif network and self.ssid:
            yield from self._stay_joined(network.WLAN(network.STA_IF))
        while True:
            yield

    def _prepare(self) -> "Any":
        """All that takes no time. Returns the module `network`, which only W boards have."""
        try:
            network = None if IS_CIRCUITPYTHON else __import__("network")
        except ImportError:
            network = None
        if not network:
            self._say("%s is not joined: " + NO_RADIO)
            return None
        country = self._country or network.country()
        if (network.hostname(), network.country()) != (self._hostname, country):
            # It outlives a soft reset, and reads these only as it starts.
            network.WLAN(network.STA_IF).deinit()
            network.hostname(self._hostname)
            network.country(country)
        return network

    def _make_network(self) -> None:
        from tmled._features.wifi.access_point import open_access_point

        address = open_access_point(str(self.ssid), self._password)
        self._say("made the network %%s, and is %s on it" % address)

    def _stay_joined(self, station: "Any") -> "Generator[Any, None, None]":
        kinds = [station.SEC_WPA_WPA2, station.SEC_WPA3] if self._password else [station.SEC_OPEN]
        while True:
            outcomes = []
            for security in kinds:
                status = yield from self._join(station, security)
                if status <= _IDLE:  # some routers refuse every first attempt
                    status = yield from self._join(station, security)
                outcomes.append(status)
                if status >= _NO_ADDRESS:
                    break
            if status == _JOINED:
                if security != kinds[0]:
                    kinds.reverse()
                address = station.ifconfig()[0]
                self._say("joined %%s as %s, or %s.local" % (address, self._hostname))
                while station.isconnected():
                    yield
                self._say("lost %s", "; joining again")
            else:
                self._say(_reason(outcomes), _AGAIN)
                yield from range(_BETWEEN_ROUNDS)

    def _join(self, station: "Any", security: int) -> "Generator[Any, None, int]":
        """Returns the status that the attempt ends with."""
        station.active(True)
        station.config(pm=station.PM_NONE)  # a sleeping radio gets its packets late, in bursts
        station.connect(self.ssid, self._password, security=security)
        checks = failures = 0
        while True:
            yield
            status = station.status()
            checks, failures = checks + 1, failures + 1 if status <= _IDLE else 0
            is_late = checks >= (_FOR_AN_ADDRESS if status == _NO_ADDRESS else _FOR_A_JOIN)
            if status == _JOINED or failures == _BEFORE_A_FAILURE_COUNTS or is_late:
                return status

    def _say(self, news: str, next_step: str = "") -> None:
        """Only what differs from the last. `news` has a place for the network's name."""
        if news != self._said:
            self._said = news
            print("tmled: Wi-Fi:", self.news() + next_step)
