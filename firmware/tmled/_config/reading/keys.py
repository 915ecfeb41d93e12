"""Every key of a config, with its rule. The JSON Schema is made from these too."""

from tmled._base.limits import (
    COLDEST_K,
    MAX_FADE_MS,
    MAX_GAMMA,
    MAX_GROUPS,
    MAX_HOSTNAME_CHARS,
    MAX_LANES,
    MAX_NAME_CHARS,
    MAX_OUTPUT_PIXELS,
    MAX_OUTPUTS,
    MAX_PALETTE_STOPS,
    MAX_PANELS,
    MAX_PASSWORD_CHARS,
    MAX_PICTURE_PIXELS,
    MAX_PLAYLIST_ENTRIES,
    MAX_POWER_MA,
    MAX_PRESETS,
    MAX_ROUNDS,
    MAX_SEED,
    MAX_SEGMENTS,
    MAX_SENDERS,
    MAX_SPEED,
    MAX_SSID_BYTES,
    MAX_START_CHANNEL,
    MAX_STATE_MACHINE,
    MAX_STRIP_PIXELS,
    MAX_SUPPLY_V,
    MAX_TEXT_CHARS,
    MAX_TIMEOUT_S,
    MAX_TURN_S,
    MAX_UNIVERSE,
    MAX_UNIVERSE_CHANNELS,
    MIN_GAMMA,
    MIN_SUPPLY_V,
    MIN_TIMEOUT_S,
    MIN_TURN_S,
    WARMEST_K,
)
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
from tmled._driver.chips import CHIP_NAMES
from tmled._features.live.protocols import PROTOCOLS
from tmled.effects._registry import names

if False:
    from tmled._base.types import Keywords
    from tmled._config.reading.structures import Rule

VERSION = Version(1)
_MAX_INPUTS = 8  # of each kind
_MAX_MA = 1000  # far beyond any chip, whose own check then names its range
_MAX_URL_CHARS = 500
_MIN_WATCHDOG_S = 2
_MAX_WATCHDOG_S = 8  # which is all that an RP2040 can count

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
    from tmled._show.rendering.shape import CORNERS

    return CORNERS


def _directions() -> "tuple[str, ...]":
    from tmled.effects._checking import DIRECTIONS

    return DIRECTIONS


_NAME = Text(MAX_NAME_CHARS)
_FRACTION = Number(0, 1)
_DURATION = Number(MIN_TURN_S, MAX_TURN_S)

_PANEL = Keys(
    {
        "x": Whole(0, MAX_PICTURE_PIXELS),
        "y": Whole(0, MAX_PICTURE_PIXELS),
        "width": Whole(1, MAX_PICTURE_PIXELS),
        "height": Whole(1, MAX_PICTURE_PIXELS),
        "corner": Choice("corner", _corners),
        "vertical": Flag(),
        "serpentine": Flag(),
    },
    needed=("width", "height"),
)
_MATRIX = Keys(
    {
        "width": Whole(1, MAX_OUTPUT_PIXELS),
        "height": Whole(1, MAX_OUTPUT_PIXELS),
        "serpentine": Flag(),
        "rotate": Whole(0, 270),
        "flip_x": Flag(),
        "flip_y": Flag(),
        "panels": ListOf(_PANEL, MAX_PANELS),
    },
    needed=("width",),
)
STRIP = Keys(
    {
        "chip": Choice("chip", lambda: CHIP_NAMES),
        "pin": Gpio(),
        "pins": ListOf(Gpio(), MAX_LANES),
        "enable_pins": ListOf(Gpio(), MAX_GROUPS),
        "backup_pin": Gpio(),
        "pixels": OneOrListOf(Whole(1, MAX_STRIP_PIXELS), MAX_LANES),
        "current_ma": OneOrListOf(Number(0, _MAX_MA), len("RGBW")),
        "brightness": _FRACTION,
        "color_correction": ListOf(_FRACTION, len("RGBW")),
        "white_k": Kelvin(WARMEST_K, COLDEST_K),
        "order": Text(len("RGBW")),
        "invert": Flag(),
        "high_speed": Flag(),
        "mode": Choice("mode", lambda: ("auto", "din", "fdin")),
        "state_machine": Whole(0, MAX_STATE_MACHINE),
        "matrix": _MATRIX,
        "map": PixelNumbers(),
    },
    needed=("chip", "pixels"),
    check_together=_check_strip,
)
_SEGMENT = Keys(
    {
        "strip": Whole(0, MAX_OUTPUTS - 1),
        "start": Whole(0, MAX_OUTPUT_PIXELS),
        "stop": Whole(1, MAX_OUTPUT_PIXELS),
        "reverse": Flag(),
        "mirror": Flag(),
        "group": Whole(1, MAX_OUTPUT_PIXELS),
        "spacing": Whole(0, MAX_OUTPUT_PIXELS),
        "matrix": _MATRIX,
        "map": PixelNumbers(),
    }
)
_LOOK: "dict[str, Rule]" = {
    "effect": Choice("effect", names),
    "speed": Number(0, MAX_SPEED),
    "intensity": _FRACTION,
    "color": OneColor(),
    "colors": ListOf(OneColor(), MAX_PALETTE_STOPS),
    "palette": NameOrStops(),
    "seed": Whole(0, MAX_SEED),
    "text": Text(MAX_TEXT_CHARS),
    "direction": Choice("direction", _directions),
    "image": FileName(MAX_NAME_CHARS),
}
_SEGMENT_LOOKS = ByName(Keys(_LOOK, needed=("effect",)), MAX_SEGMENTS)
_PRESET = Keys(dict(_LOOK, segments=_SEGMENT_LOOKS, brightness=_FRACTION))
_TURN = KeysOrText({"preset": _NAME, "duration_s": _DURATION}, needed=("preset",))
_CONTACT: "dict[str, Rule]" = {"pin": Gpio(), "active_high": Flag()}
_BUTTON = Keys(
    dict(_CONTACT, short=_NAME, double=_NAME, long=_NAME, on_press=Flag()), needed=("pin",)
)
_SWITCH = Keys(dict(_CONTACT, closed=_NAME, opened=_NAME), needed=("pin",))
_MOTION_SENSOR = Keys(dict(_CONTACT, off_after_s=_DURATION), needed=("pin",))
_PASSWORD: "dict[str, Rule]" = {
    "password": Secret(MAX_PASSWORD_CHARS),
    "password_file": FileName(MAX_NAME_CHARS),
}
_WIFI = SecretKeys(
    dict(
        _PASSWORD,
        ssid=Text(MAX_SSID_BYTES),
        hostname=Text(MAX_HOSTNAME_CHARS),
        country=Text(len("DE")),
        access_point=Flag(),
    ),
    needed=("ssid",),
    check_together=_check_password,
)
_LIVE = Keys(
    {
        "protocols": OneOrListOf(Choice("protocol", lambda: PROTOCOLS), len(PROTOCOLS)),
        "start_channel": Whole(1, MAX_START_CHANNEL),
        "universe": Whole(0, MAX_UNIVERSE),
        "universe_channels": Whole(len("RGB"), MAX_UNIVERSE_CHANNELS),
        "rgbw": Flag(),
        "gamma": Number(MIN_GAMMA, MAX_GAMMA),
        "timeout_s": Number(MIN_TIMEOUT_S, MAX_TIMEOUT_S),
        "multicast": Flag(),
        "senders": OneOrListOf(Text(len("255.255.255.255")), MAX_SENDERS),
    },
    needed=("protocols",),
)
FILE = Keys(
    {
        "$schema": Text(_MAX_URL_CHARS),
        "version": VERSION,
        "strips": ListOf(STRIP, MAX_OUTPUTS),
        "segments": ByName(_SEGMENT, MAX_SEGMENTS),
        "presets": ByName(_PRESET, MAX_PRESETS),
        "playlist": ListOf(_TURN, MAX_PLAYLIST_ENTRIES),
        "duration_s": _DURATION,
        "shuffle": Flag(),
        "rounds": Whole(1, MAX_ROUNDS),
        "then": _NAME,
        "keep_choice": Flag(),
        "brightness": _FRACTION,
        "gamma": Number(MIN_GAMMA, MAX_GAMMA),
        "fade_ms": Whole(0, MAX_FADE_MS),
        "extract_white": Flag(),
        "smooth_dimming": Flag(),
        "power_limit_ma": Number(1, MAX_POWER_MA),
        "supply_v": Number(MIN_SUPPLY_V, MAX_SUPPLY_V),
        "buttons": ListOf(_BUTTON, _MAX_INPUTS),
        "switches": ListOf(_SWITCH, _MAX_INPUTS),
        "motion_sensors": ListOf(_MOTION_SENSOR, _MAX_INPUTS),
        "potentiometer_pin": Gpio(),
        "wifi": _WIFI,
        "live": _LIVE,
        "web": FlagOrSecretKeys(_PASSWORD, check_together=_check_password),
        "watchdog_s": Whole(_MIN_WATCHDOG_S, _MAX_WATCHDOG_S),
        "remember": Flag(),
        "power_on": Choice("power_on", lambda: ("last", "on", "off")),
    },
    needed=("strips", "presets"),
    check_together=_check_playlist,
)
