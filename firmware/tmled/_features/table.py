"""Every feature, with its keys in a config and its methods on a controller.

A feature is a folder here. Its `rules.py` has RULES, with the rule for each of its keys. Its
`setup.py` checks its arguments and adds a `Feature` to the loop, and has `configure()`, which calls
the methods below for a config. Nothing of a feature is loaded unless a show uses it.
"""

from tmled._base.limits import USUAL_TIMER_S
from tmled._base.loader import load_unnamed

if False:
    from collections.abc import Callable, Sequence
    from typing import Any, Unpack

    from tmled._base.types import (
        Keywords,
        LiveOptions,
        ScheduleOptions,
        SequenceOptions,
        SoundOptions,
        WebOptions,
        WiFiOptions,
    )
    from tmled._features.live.receiver import LiveStatus
    from tmled._show.loop import Loop

    Action = str | Callable[[], object] | None

# Each folder, with its keys. They are set up in this order: a schedule early, as it needs much RAM
# for a moment, and the admin after the server that it shares.
FEATURES = (
    ("sequences", ("sequences",)),
    ("controls", ("buttons", "switches", "motion_sensors", "potentiometer_pin")),
    ("schedule", ("schedule", "timezone", "location", "time_server", "rtc")),
    ("sound", ("sound",)),
    ("wifi", ("wifi",)),
    ("live", ("live",)),
    ("web", ("web",)),
    ("admin", ("admin",)),
)
BEFORE_THE_PRESETS = 1  # so many of them are set up first, since presets need their effect


def rules_of(folder: str) -> "dict[str, Any]":
    return load_unnamed("tmled._features.%s.rules" % folder).RULES


def configurer_of(folder: str) -> "Callable[..., None]":
    return load_unnamed("tmled._features.%s.setup" % folder).configure


def reads_console(config: "Keywords") -> bool:
    """Whether a config takes data from the REPL's port, where a byte of 3 would be a Ctrl-C."""
    return "live" in config and "usb" in config["live"].values["protocols"]


def loop_of(controller: "FeatureMethods") -> "Loop":
    """The way in for the rest of tmled, to the features, the player and the renderer."""
    return controller._loop


class FeatureMethods:
    _loop: "Loop"

    def add_button(
        self,
        pin: object,
        *,
        short: "Action" = "next",
        double: "Action" = "previous",
        long: "Action" = "toggle",
        active_high: bool = False,
        on_press: bool = False,
        timer_s: float = USUAL_TIMER_S,
    ) -> None:
        """A button from `pin` to ground. An action is a name, a preset, a function or None."""
        from tmled._features.controls.setup import add_button

        add_button(self._loop, pin, active_high, (short, double, long), on_press, timer_s)

    def add_switch(
        self,
        pin: object,
        *,
        closed: "Action" = "on",
        opened: "Action" = "off",
        active_high: bool = False,
    ) -> None:
        """A switch that stays where it is put. It acts at the start too, but not to toggle."""
        from tmled._features.controls.setup import add_switch

        add_switch(self._loop, pin, active_high, closed, opened)

    def add_motion_sensor(
        self,
        pin: object,
        *,
        off_after_s: float = 60,
        preset: "str | None" = None,
        active_high: bool = True,
    ) -> None:
        """Switches on at a movement, and off when there has been none for that long."""
        from tmled._features.controls.setup import add_motion_sensor

        add_motion_sensor(self._loop, pin, active_high, off_after_s, preset)

    def add_potentiometer(self, pin: object) -> None:
        """Its wiper, between ground and 3.3 V, sets the brightness."""
        from tmled._features.controls.potentiometer import Potentiometer

        self._loop.add(Potentiometer(pin, self._loop.player, self._loop.features))

    def add_wifi(self, ssid: str, password: str = "", **options: "Unpack[WiFiOptions]") -> None:
        """Joins that network while the show runs, and again whenever it is lost. Or makes it."""
        from tmled._features.wifi.setup import new_wifi

        self._loop.add(new_wifi(ssid, password, **options))

    def add_live(self, protocols: "str | Sequence[str]", **settings: "Unpack[LiveOptions]") -> None:
        """Lets a computer send the pixels, while the show runs. It replaces any earlier call."""
        from tmled._features.live.setup import add_live

        add_live(self._loop, protocols, **settings)

    @property
    def live(self) -> "LiveStatus | None":
        """Who is sending pixels, and the counts so far. None without add_live()."""
        receiver = self._loop.find("live")
        return receiver and receiver.status()

    def add_web(self, password: str = "", **options: "Unpack[WebOptions]") -> None:
        """Serves a page and an API while the show runs."""
        from tmled._features.web.setup import add_web

        add_web(self._loop, password, **options)

    def add_schedule(
        self, entries: "Sequence[Keywords]", **options: "Unpack[ScheduleOptions]"
    ) -> None:
        """Keeps the time, and acts on the entries. It replaces any earlier call."""
        from tmled._features.schedule.setup import add_schedule

        add_schedule(self._loop, entries, **options)

    def add_sequences(self, **options: "Unpack[SequenceOptions]") -> None:
        """Lets presets play the files that `tmled sequence` makes."""
        from tmled._features.sequences.setup import add_sequences

        add_sequences(self._loop, **options)

    def add_sound(self, source: str, **options: "Unpack[SoundOptions]") -> None:
        """Lets effects hear a microphone, or WLED's audio sync. It replaces any earlier call."""
        from tmled._features.sound.setup import add_sound

        add_sound(self._loop, source, **options)

    def set_time(self, unix_s: int) -> None:
        """For add_schedule(), from a source of your own. It is in seconds since 1970, in UTC."""
        from tmled._features.schedule.setup import set_time

        set_time(self._loop, unix_s)
