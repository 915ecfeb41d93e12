"""Every key of a config, with its rule. The JSON Schema is made from these too."""

from tmled._base.limits import (
    COLDEST_K,
    HIGHEST_GAMMA,
    HIGHEST_SEED,
    HIGHEST_SPEED,
    HIGHEST_START_CHANNEL,
    HIGHEST_STATE_MACHINE,
    HIGHEST_SUPPLY_V,
    HIGHEST_UNIVERSE,
    LONGEST_FADE_MS,
    LONGEST_TIMEOUT_S,
    LONGEST_TURN_S,
    LOWEST_GAMMA,
    LOWEST_SUPPLY_V,
    MOST_GROUPS,
    MOST_HOSTNAME_LETTERS,
    MOST_LANES,
    MOST_NAME_LETTERS,
    MOST_OUTPUT_PIXELS,
    MOST_OUTPUTS,
    MOST_PALETTE_STOPS,
    MOST_PANELS,
    MOST_PASSWORD_LETTERS,
    MOST_PICTURE_PIXELS,
    MOST_PLAYLIST_ENTRIES,
    MOST_POWER_MA,
    MOST_PRESETS,
    MOST_ROUNDS,
    MOST_SEGMENTS,
    MOST_SENDERS,
    MOST_SSID_BYTES,
    MOST_STRIP_PIXELS,
    MOST_TEXT_LETTERS,
    MOST_UNIVERSE_CHANNELS,
    SHORTEST_TIMEOUT_S,
    SHORTEST_TURN_S,
    WARMEST_K,
)
from tmled._chips import CHIP_NAMES
from tmled._config.reading.structures import (
    ByName,
    FlagOrSecretKeys,
    Keys,
    KeysOrText,
    ListOf,
    OneOrListOf,
    SecretKeys,
)
from tmled._config.reading.values import (
    Choice,
    FileName,
    Flag,
    Gpio,
    Kelvin,
    NameOrStops,
    Number,
    OneColor,
    PixelNumbers,
    Secret,
    Text,
    Version,
    Whole,
)
from tmled._live.protocols import PROTOCOLS
from tmled.effects._registry import names

if False:
    from tmled._base.types import Keywords
    from tmled._config.reading.structures import Rule

VERSION = Version(1)
_MOST_INPUTS = 8  # of each kind
_MOST_MA = 1000  # far beyond any chip, whose own check then names its range
_MOST_URL_LETTERS = 500
_SHORTEST_WATCHDOG_S = 2
_LONGEST_WATCHDOG_S = 8  # which is all that an RP2040 can count

# The options that only some chips have.
_ONLY_FOR = {
    "current_ma": ("TM1814", "TM1825", "TM1908"),
    "white_k": ("TM1814",),
    "high_speed": ("TM1825",),
    "mode": ("TM1908",),
    "backup_pin": ("TM1908",),
    "enable_pins": ("TM1908",),
}


def _check_strip(values: "Keywords") -> None:
    chip = values["chip"]
    for key, chips in _ONLY_FOR.items():
        if key in values and chip not in chips:
            raise ValueError(
                "%s is for the %s, not the %s; remove it" % (key, ", ".join(chips), chip)
            )
    if ("pin" in values) == ("pins" in values):
        raise ValueError('give "pin" for one strip or "pins" for lanes, and not both')
    if "pin" in values and (isinstance(values["pixels"], list) or "enable_pins" in values):
        raise ValueError('a list of pixels, and enable_pins, need "pins" in place of "pin"')


def _check_playlist(values: "Keywords") -> None:
    for key in ("rounds", "then", "keep_choice"):
        if key in values and not values.get("playlist"):
            raise ValueError('%s is for a playlist; add "playlist", or remove it' % key)


def _check_password(values: "Keywords") -> None:
    if "password" in values and "password_file" in values:
        raise ValueError('give "password" or "password_file", and not both')


def _corners() -> "tuple[str, ...]":
    from tmled._rendering.shape import CORNERS

    return CORNERS


def _directions() -> "tuple[str, ...]":
    from tmled.effects._checking import DIRECTIONS

    return DIRECTIONS


_NAME = Text(MOST_NAME_LETTERS)
_FRACTION = Number(0, 1)
_DURATION = Number(SHORTEST_TURN_S, LONGEST_TURN_S)

_PANEL = Keys(
    {
        "x": Whole(0, MOST_PICTURE_PIXELS),
        "y": Whole(0, MOST_PICTURE_PIXELS),
        "width": Whole(1, MOST_PICTURE_PIXELS),
        "height": Whole(1, MOST_PICTURE_PIXELS),
        "corner": Choice("corner", _corners),
        "vertical": Flag(),
        "serpentine": Flag(),
    },
    needed=("width", "height"),
)
_MATRIX = Keys(
    {
        "width": Whole(1, MOST_OUTPUT_PIXELS),
        "height": Whole(1, MOST_OUTPUT_PIXELS),
        "serpentine": Flag(),
        "rotate": Whole(0, 270),
        "flip_x": Flag(),
        "flip_y": Flag(),
        "panels": ListOf(_PANEL, MOST_PANELS),
    },
    needed=("width",),
)
STRIP = Keys(
    {
        "chip": Choice("chip", lambda: CHIP_NAMES),
        "pin": Gpio(),
        "pins": ListOf(Gpio(), MOST_LANES),
        "enable_pins": ListOf(Gpio(), MOST_GROUPS),
        "backup_pin": Gpio(),
        "pixels": OneOrListOf(Whole(1, MOST_STRIP_PIXELS), MOST_LANES),
        "current_ma": OneOrListOf(Number(0, _MOST_MA), len("RGBW")),
        "brightness": _FRACTION,
        "color_correction": ListOf(_FRACTION, len("RGBW")),
        "white_k": Kelvin(WARMEST_K, COLDEST_K),
        "order": Text(len("RGBW")),
        "invert": Flag(),
        "high_speed": Flag(),
        "mode": Choice("mode", lambda: ("auto", "din", "fdin")),
        "state_machine": Whole(0, HIGHEST_STATE_MACHINE),
        "matrix": _MATRIX,
        "map": PixelNumbers(),
    },
    needed=("chip", "pixels"),
    check_together=_check_strip,
)
_SEGMENT = Keys(
    {
        "strip": Whole(0, MOST_OUTPUTS - 1),
        "start": Whole(0, MOST_OUTPUT_PIXELS),
        "stop": Whole(1, MOST_OUTPUT_PIXELS),
        "reverse": Flag(),
        "mirror": Flag(),
        "group": Whole(1, MOST_OUTPUT_PIXELS),
        "spacing": Whole(0, MOST_OUTPUT_PIXELS),
        "matrix": _MATRIX,
        "map": PixelNumbers(),
    }
)
_LOOK: "dict[str, Rule]" = {
    "effect": Choice("effect", names),
    "speed": Number(0, HIGHEST_SPEED),
    "intensity": _FRACTION,
    "color": OneColor(),
    "colors": ListOf(OneColor(), MOST_PALETTE_STOPS),
    "palette": NameOrStops(),
    "seed": Whole(0, HIGHEST_SEED),
    "text": Text(MOST_TEXT_LETTERS),
    "direction": Choice("direction", _directions),
    "image": FileName(MOST_NAME_LETTERS),
}
_SEGMENT_LOOKS = ByName(Keys(_LOOK, needed=("effect",)), MOST_SEGMENTS)
_PRESET = Keys(dict(_LOOK, segments=_SEGMENT_LOOKS, brightness=_FRACTION))
_TURN = KeysOrText({"preset": _NAME, "duration_s": _DURATION}, needed=("preset",))
_CONTACT: "dict[str, Rule]" = {"pin": Gpio(), "active_high": Flag()}
_BUTTON = Keys(
    dict(_CONTACT, short=_NAME, double=_NAME, long=_NAME, on_press=Flag()), needed=("pin",)
)
_SWITCH = Keys(dict(_CONTACT, closed=_NAME, opened=_NAME), needed=("pin",))
_MOTION_SENSOR = Keys(dict(_CONTACT, off_after_s=_DURATION), needed=("pin",))
_PASSWORD: "dict[str, Rule]" = {
    "password": Secret(MOST_PASSWORD_LETTERS),
    "password_file": FileName(MOST_NAME_LETTERS),
}
_WIFI = SecretKeys(
    dict(
        _PASSWORD,
        ssid=Text(MOST_SSID_BYTES),
        hostname=Text(MOST_HOSTNAME_LETTERS),
        country=Text(len("DE")),
        access_point=Flag(),
    ),
    needed=("ssid",),
    check_together=_check_password,
)
_LIVE = Keys(
    {
        "protocols": OneOrListOf(Choice("protocol", lambda: PROTOCOLS), len(PROTOCOLS)),
        "start_channel": Whole(1, HIGHEST_START_CHANNEL),
        "universe": Whole(0, HIGHEST_UNIVERSE),
        "universe_channels": Whole(len("RGB"), MOST_UNIVERSE_CHANNELS),
        "rgbw": Flag(),
        "gamma": Number(LOWEST_GAMMA, HIGHEST_GAMMA),
        "timeout_s": Number(SHORTEST_TIMEOUT_S, LONGEST_TIMEOUT_S),
        "multicast": Flag(),
        "senders": OneOrListOf(Text(len("255.255.255.255")), MOST_SENDERS),
    },
    needed=("protocols",),
)
FILE = Keys(
    {
        "$schema": Text(_MOST_URL_LETTERS),
        "version": VERSION,
        "strips": ListOf(STRIP, MOST_OUTPUTS),
        "segments": ByName(_SEGMENT, MOST_SEGMENTS),
        "presets": ByName(_PRESET, MOST_PRESETS),
        "playlist": ListOf(_TURN, MOST_PLAYLIST_ENTRIES),
        "duration_s": _DURATION,
        "shuffle": Flag(),
        "rounds": Whole(1, MOST_ROUNDS),
        "then": _NAME,
        "keep_choice": Flag(),
        "brightness": _FRACTION,
        "gamma": Number(LOWEST_GAMMA, HIGHEST_GAMMA),
        "fade_ms": Whole(0, LONGEST_FADE_MS),
        "extract_white": Flag(),
        "smooth_dimming": Flag(),
        "power_limit_ma": Number(1, MOST_POWER_MA),
        "supply_v": Number(LOWEST_SUPPLY_V, HIGHEST_SUPPLY_V),
        "buttons": ListOf(_BUTTON, _MOST_INPUTS),
        "switches": ListOf(_SWITCH, _MOST_INPUTS),
        "motion_sensors": ListOf(_MOTION_SENSOR, _MOST_INPUTS),
        "potentiometer_pin": Gpio(),
        "wifi": _WIFI,
        "live": _LIVE,
        "web": FlagOrSecretKeys(_PASSWORD, check_together=_check_password),
        "watchdog_s": Whole(_SHORTEST_WATCHDOG_S, _LONGEST_WATCHDOG_S),
        "remember": Flag(),
        "power_on": Choice("power_on", lambda: ("last", "on", "off")),
    },
    needed=("strips", "presets"),
    check_together=_check_playlist,
)
