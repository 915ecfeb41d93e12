"""Sunrise and sunset, from the Astronomical Almanac's short formula for the sun's place.

Times stay whole numbers. Only angles are floats, for which a board's 32 bits are then enough.
"""

from math import acos, asin, atan2, cos, degrees, radians, sin

from tmled._features.schedule.units import DAY_S

# In degrees at the start of 2024, and their gain in a day.
_MEAN_LONGITUDE, _LONGITUDE_RATE = 280.1527, 0.98564736
_MEAN_ANOMALY, _ANOMALY_RATE = 356.8084, 0.98560028
_OBLIQUITY = 23.435
_HORIZON = -0.831  # of the sun's centre, when refraction lifts its upper edge into view
_DEGREE_S = 240
_PASSES = 3  # each takes the sun's place at the time that the last has found


def _place_at(time_s: int) -> "tuple[float, float]":
    """The declination in radians, and how many degrees the sun is ahead of mean time."""
    days = time_s / DAY_S
    mean = (_MEAN_LONGITUDE + _LONGITUDE_RATE * days) % 360
    anomaly = radians((_MEAN_ANOMALY + _ANOMALY_RATE * days) % 360)
    longitude = radians(mean + 1.915 * sin(anomaly) + 0.02 * sin(2 * anomaly))
    obliquity = radians(_OBLIQUITY)
    ascension = degrees(atan2(cos(obliquity) * sin(longitude), cos(longitude)))
    return asin(sin(obliquity) * sin(longitude)), (mean - ascension + 180) % 360 - 180


def sun_event(location: "tuple[float, float]", midday_s: int, sets: bool) -> "int | None":
    """The sunrise or the sunset of the day whose noon is nearest to `midday_s`.

    In a polar night the sun only sets, at noon. In a polar day it only rises, at midnight.
    """
    latitude = radians(location[0])
    mean_noon_s = DAY_S // 2 - round(_DEGREE_S * location[1])
    time_s = mean_noon_s = mean_noon_s + (midday_s - mean_noon_s + DAY_S // 2) // DAY_S * DAY_S
    for _ in range(_PASSES):
        declination, ahead = _place_at(time_s)
        below = sin(radians(_HORIZON)) - sin(latitude) * sin(declination)
        cosine = below / max(cos(latitude) * cos(declination), 1e-6)
        hour_angle = degrees(acos(min(max(cosine, -1), 1)))
        time_s = mean_noon_s + round(_DEGREE_S * ((hour_angle if sets else -hour_angle) - ahead))
    return None if (cosine < -1 if sets else cosine > 1) else time_s
