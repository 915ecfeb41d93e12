"""A simulated board with a schedule, whose time can pass quickly, and whose power can be cut."""

import json
from datetime import datetime
from zoneinfo import ZoneInfo

from tmled._inspection import outputs_of
from tmled_tools.preview.light import lanes_ma
from tmled_tools.sim.host import HostPico

BERLIN = ZoneInfo("Europe/Berlin")
COLORS = {"day": (0, 0, 255), "evening": (255, 0, 0), "christmas": (0, 255, 0)}
COLORS |= {"dawn": (255, 255, 0)}
BLACK = (0, 0, 0)
SCHEDULE = [
    {"at": "sunset-00:20", "do": "evening"},
    {"at": "sunset-00:20", "dates": "12-01..01-06", "do": "christmas"},
    {"at": "23:00", "do": "off"},
    {"at": "06:30", "days": "mon-fri", "do": "dawn", "fade_s": 1200},
]
CONFIG = {
    "strips": [{"chip": "TM1923", "pin": 2, "pixels": 1}],
    "presets": {name: {"effect": "solid", "color": color} for name, color in COLORS.items()},
    "gamma": 1,
    "fade_ms": 0,
    "timezone": "Europe/Berlin",
    "location": [52.5, 13.4],
    "rtc": {"sda": 4, "scl": 5},  # which a board with no pins does not read
    "schedule": SCHEDULE,
}


def unix_s(local):
    """In Berlin, unless it has an offset."""
    moment = datetime.fromisoformat(local)
    return int(moment.replace(tzinfo=moment.tzinfo or BERLIN).timestamp())


class Porch:
    def __init__(self, folder, at, runtime="micropython", **changes):
        self._path, self._runtime = folder / "tmled.json", runtime
        self.board = None
        self.write_config(**changes)
        self.power_on(at)

    def write_config(self, **changes):
        self._path.write_text(json.dumps(CONFIG | changes))

    def power_on(self, at, learns_time=True):
        """After a cut, if it was on."""
        board = HostPico(self._runtime)
        board.unwire()
        if self.board:
            board.firmware.nvm[:] = self.board.firmware.nvm
        self.board = board
        board.interrupt_after(1000)  # in case of an alarm
        start = board.module("tmled._config.start").start_or_alarm
        self.show = start(str(self._path), False, False)[0]
        board.interrupt_after(float("inf"))
        self.now_s = unix_s(at) if isinstance(at, str) else at
        if learns_time:
            self.set_time(self.now_s)
        return self.light()

    def set_time(self, at):
        self.now_s = unix_s(at) if isinstance(at, str) else at
        self.show.set_time(self.now_s)
        self.show.tick()
        return self.light()

    def wait_s(self, duration_s, step_s=60):
        """An entry is seen up to `step_s` late."""
        for done_s in range(0, duration_s, step_s):
            span_s = min(step_s, duration_s - done_s)
            for part_s in (span_s - 1, 1)[span_s == 1 :]:  # a board has had a frame just before
                self.board.mcu.clock.tick(1e9 * part_s)
                self.show.tick()
        self.now_s += duration_s
        return self.light()

    def wait_until(self, at, step_s=60):
        return self.wait_s(unix_s(at) - self.now_s, step_s)

    def light(self):
        output = outputs_of(self.show)[0]
        return tuple(
            round(256 * ma / 18) for ma in lanes_ma(output.transmitter, output.sources)[0][0]
        )
