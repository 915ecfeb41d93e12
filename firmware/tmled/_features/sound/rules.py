"""The keys of sound in a config."""

from tmled._base.limits import MAX_SENDERS
from tmled._features.sound.limits import MIN_GATE_DB, SOURCES
from tmled._schema.rules.structures import Keys, OneOrListOf
from tmled._schema.rules.values import Choice, Gpio, Number, Text

RULES = {
    "sound": Keys(
        {
            "source": Choice("source", lambda: SOURCES),
            "pin": Gpio(),
            "sck": Gpio(),
            "ws": Gpio(),
            "gate_db": Number(MIN_GATE_DB, 0),
            "senders": OneOrListOf(Text(len("255.255.255.255")), MAX_SENDERS),
        },
        needed=("source",),
    )
}
