"""Sunrise and sunset, against ephem."""

from datetime import datetime, timedelta
from random import Random

import ephem
import pytest

from support import linked_name, private
from tmled._features.schedule.on_demand.sun import sun_event

EPOCH = datetime(2024, 1, 1)
DAY_S = 86_400


def by_ephem(location, day, sets):
    """As almanacs have it: the sun's upper edge, with 34 minutes of refraction."""
    observer, sun = ephem.Observer(), ephem.Sun()
    observer.lat, observer.lon = map(str, location)
    observer.pressure, observer.horizon = 0, "-0:34"
    observer.date = EPOCH + timedelta(seconds=midday_s(location, day))
    event = observer.next_setting(sun) if sets else observer.previous_rising(sun)
    return (event.datetime() - EPOCH).total_seconds()


def midday_s(location, day):
    return round(DAY_S * (day + 0.5 - location[1] / 360))


def seeded_cases(count):
    """From 2026 to 2057. Half are at 65 degrees, and half of those near a solstice."""
    random = Random(count)
    for at in range(count):
        latitude = random.choice((-65, 65)) if at % 2 else round(random.uniform(-65, 65), 2)
        day = random.randrange(730, 12_400)
        if at % 4 == 1:
            day = round(day // 182.62 * 182.62) + 172 + random.randint(-9, 9)
        yield (latitude, round(random.uniform(-180, 180), 2)), day, bool(random.getrandbits(1))


def test_it_is_within_a_minute():
    for location, day, sets in seeded_cases(4000):
        found_s = sun_event(location, midday_s(location, day), sets)
        assert found_s == pytest.approx(by_ephem(location, day, sets), abs=60)


@pytest.mark.runs_on("mp_firmware", "cp_firmware")
def test_a_boards_short_floats_are_enough(board, target):
    cases = list(seeded_cases(80))
    module = "tmled._features.schedule.on_demand.sun"
    name = linked_name(target, module, "sun_event")
    board.run(f"from {private(target, module)} import {name} as sun_event")
    arguments = [(location, midday_s(location, day), sets) for location, day, sets in cases]
    found = [board.value(f"sun_event{each}") for each in arguments]
    assert found == pytest.approx([by_ephem(*case) for case in cases], abs=60)


def test_a_polar_night_has_only_a_sunset_at_noon_and_a_polar_day_only_a_sunrise_at_midnight():
    tromso = 69.65, 18.96
    winter_s, summer_s = midday_s(tromso, 1085), midday_s(tromso, 1267)  # 21 December, 21 June
    assert (sun_event(tromso, winter_s, False), sun_event(tromso, summer_s, True)) == (None, None)
    assert sun_event(tromso, winter_s, True) == pytest.approx(winter_s, abs=300)
    assert sun_event(tromso, summer_s, False) == pytest.approx(summer_s - DAY_S / 2, abs=300)
    assert sun_event((90, 0), winter_s, False) is None
