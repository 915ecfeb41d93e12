"""Between dates and the numbers of days, from 1901 to 2099.

Years are counted from March here, so that a leap day is the last of its year.
"""

_EPOCH_YEAR, _FIRST_OF_MARCH = 2024, 60
_FOUR_YEARS_DAYS = 1461
_FIVE_MONTHS_DAYS = 153  # their lengths repeat, as 31, 30, 31, 30, 31


def _days_before(march_month: int) -> int:
    return (_FIVE_MONTHS_DAYS * march_month + 2) // 5


def day_of(year: int, month: int, day: int) -> int:
    """A month of 13 is the next January."""
    years = year - _EPOCH_YEAR - (month < 3)
    in_year = _days_before((month - 3) % 12) + day - 1
    return _FIRST_OF_MARCH + years * _FOUR_YEARS_DAYS // 4 + in_year


def date_of(day: int) -> "tuple[int, int, int]":
    years = (4 * (day - _FIRST_OF_MARCH) + 3) // _FOUR_YEARS_DAYS
    in_year = day - _FIRST_OF_MARCH - years * _FOUR_YEARS_DAYS // 4
    march_month = (5 * in_year + 2) // _FIVE_MONTHS_DAYS
    month = (march_month + 2) % 12 + 1
    return _EPOCH_YEAR + years + (month < 3), month, in_year - _days_before(march_month) + 1
