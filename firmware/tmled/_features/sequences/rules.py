"""The keys of sequences in a config."""

from tmled._base.limits import MAX_GAMMA, MAX_SENDERS, MIN_GAMMA
from tmled._features.live.limits import MAX_START_CHANNEL, MAX_TIMEOUT_S, MIN_TIMEOUT_S
from tmled._schema.rules.structures import FlagOrKeys, Keys, OneOrListOf
from tmled._schema.rules.values import Flag, Gpio, Number, Text, Whole

_CARD_PINS = ("sck", "mosi", "miso", "cs")

RULES = {
    "sequences": FlagOrKeys(
        {
            "sd_card": Keys({key: Gpio() for key in _CARD_PINS}, needed=_CARD_PINS),
            "multisync": Flag(),
            "start_channel": Whole(1, MAX_START_CHANNEL),
            "rgbw": Flag(),
            "rows": Flag(),
            "gamma": Number(MIN_GAMMA, MAX_GAMMA),
            "timeout_s": Number(MIN_TIMEOUT_S, MAX_TIMEOUT_S),
            "senders": OneOrListOf(Text(len("255.255.255.255")), MAX_SENDERS),
        }
    )
}
