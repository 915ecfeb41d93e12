"""The keys of live input in a config."""

from tmled._base.limits import MAX_GAMMA, MAX_SENDERS, MIN_GAMMA
from tmled._features.live.limits import (
    MAX_START_CHANNEL,
    MAX_TIMEOUT_S,
    MAX_UNIVERSE,
    MAX_UNIVERSE_CHANNELS,
    MIN_TIMEOUT_S,
    PROTOCOLS,
)
from tmled._schema.rules.structures import Keys, OneOrListOf
from tmled._schema.rules.values import Choice, Flag, Number, Text, Whole

RULES = {
    "live": Keys(
        {
            "protocols": OneOrListOf(Choice("protocol", lambda: PROTOCOLS), len(PROTOCOLS)),
            "start_channel": Whole(1, MAX_START_CHANNEL),
            "universe": Whole(0, MAX_UNIVERSE),
            "universe_channels": Whole(len("RGB"), MAX_UNIVERSE_CHANNELS),
            "rgbw": Flag(),
            "rows": Flag(),
            "gamma": Number(MIN_GAMMA, MAX_GAMMA),
            "timeout_s": Number(MIN_TIMEOUT_S, MAX_TIMEOUT_S),
            "multicast": Flag(),
            "senders": OneOrListOf(Text(len("255.255.255.255")), MAX_SENDERS),
        },
        needed=("protocols",),
    )
}
