"""A year of a schedule, with power cuts and changes by hand, against zoneinfo and ephem."""

from datetime import UTC, date, datetime, time, timedelta
from random import Random

import ephem
import pytest

from porch import BERLIN, BLACK, COLORS, Porch

FIRST_DAY, DAYS, FADE_S = date(2027, 1, 1), 365, 1200
DOUBT_S = 90  # around an entry, in which nothing else happens, since the two suns differ


def entries_on(day):
    """Each with its time and its preset, for porch.py's SCHEDULE."""
    observer = ephem.Observer()
    observer.lat, observer.lon, observer.pressure, observer.horizon = "52.5", "13.4", 0, "-0:34"
    observer.date = datetime.combine(day, time(12))
    sunset = observer.next_setting(ephem.Sun()).datetime().replace(tzinfo=UTC)
    is_christmas = day.month == 12 or (day.month, day.day) <= (1, 6)
    if day.weekday() < 5:
        yield int(datetime.combine(day, time(6, 30), BERLIN).timestamp()), "dawn"
    yield int(sunset.timestamp()) - 1200, "christmas" if is_christmas else "evening"
    yield int(datetime.combine(day, time(23), BERLIN).timestamp()), None


class Reference:
    """A light that never loses its power."""

    def __init__(self):
        self.preset, self.is_on, self.fade = "christmas", False, None

    def change(self, preset, now_s, fades=False):
        self.fade = (now_s, self.light(now_s)) if fades else None
        self.preset, self.is_on = preset or self.preset, bool(preset)

    def is_fading(self, now_s):
        return bool(self.fade) and now_s < self.fade[0] + FADE_S

    def light(self, now_s):
        goal = COLORS[self.preset] if self.is_on else BLACK
        if not self.is_fading(now_s):
            return goal
        share = (now_s - self.fade[0]) / FADE_S
        return [old + share * (new - old) for old, new in zip(self.fade[1], goal, strict=True)]


@pytest.mark.sweep
@pytest.mark.parametrize(("runtime", "seed"), [("micropython", 1), ("circuitpython", 2)])
def test_the_light_is_always_that_of_a_board_that_never_lost_its_power(tmp_path, runtime, seed):
    random, reference = Random(seed), Reference()
    entries = dict(each for day in range(DAYS) for each in entries_on(FIRST_DAY + timedelta(day)))
    start_s = int(datetime.combine(FIRST_DAY, time(1), BERLIN).timestamp())
    looks = [random.randrange(start_s, max(entries)) for _ in range(6 * DAYS)]
    looks += [at_s + random.randrange(FADE_S) for at_s in entries]
    looks = [each for each in looks if min(abs(each - at_s) for at_s in entries) > DOUBT_S]
    porch, is_powered = Porch(tmp_path, start_s, runtime), True
    restarts = restarts_in_a_fade = 0
    for now_s in sorted({*entries, *looks}):
        if is_powered and now_s > porch.now_s:
            porch.wait_s(now_s - porch.now_s, 3600)
        if now_s in entries:
            reference.change(entries[now_s], now_s, fades=entries[now_s] == "dawn")
            continue
        if not is_powered:
            porch.power_on(now_s)
            restarts, restarts_in_a_fade = (
                restarts + 1,
                restarts_in_a_fade + reference.is_fading(now_s),
            )
        when = datetime.fromtimestamp(porch.now_s, BERLIN)
        assert porch.light() == pytest.approx(reference.light(porch.now_s), abs=3), when
        if random.random() < 0.1 and not reference.is_fading(now_s):
            preset = random.choice([None, *COLORS])
            porch.show.play(preset) if preset else porch.show.off()
            reference.change(preset, now_s)
            porch.wait_s(8, 1)  # in which that is saved
        is_powered = random.random() > 0.1
    assert (restarts > 200, restarts_in_a_fade > 10) == (True, True)
