"""A time is in seconds of UTC since the start of 2024, and a day is counted from then too.

That was a Monday. A board holds such a time without allocating, until 2058.
"""

MINUTE_S, HOUR_S, DAY_S = 60, 3600, 86_400
EPOCH_UNIX_S = 1_704_067_200
LAST_UNIX_S = 4_102_444_799  # the end of 2099, after which the leap years differ
WEEK_DAYS = 7

# What an entry's time is counted from.
MIDNIGHT, SUNRISE, SUNSET = 0, 1, 2
EVERY_DAY = 0x7F  # one bit for each, with Monday the lowest

# Where the time has come from.
FROM_PHONE, FROM_CODE, FROM_RTC, FROM_SERVER = "phone", "code", "rtc", "server"
