"""The keys of a config, with their rules. The JSON Schema is made from these too."""

from tmled._base.checks import setting_error
from tmled._base.limits import (
    COLDEST_K,
    MAX_DURATION_S,
    MAX_EFFECT_FILES,
    MAX_FADE_MS,
    MAX_GAMMA,
    MAX_GROUPS,
    MAX_LANES,
    MAX_NAME_CHARS,
    MAX_OUTPUT_PIXELS,
    MAX_OUTPUTS,
    MAX_PANELS,
    MAX_PASSES,
    MAX_PICTURE_PIXELS,
    MAX_PLAYLIST_ENTRIES,
    MAX_POWER_MA,
    MAX_PRESETS,
    MAX_ROUNDS,
    MAX_SEGMENTS,
    MAX_STATE_MACHINE,
    MAX_STRIP_PIXELS,
    MAX_SUPPLY_V,
    MIN_DURATION_S,
    MIN_GAMMA,
    MIN_SUPPLY_V,
    WARMEST_K,
)
from tmled._config.reading.look_keys import look_rules
from tmled._driver.chips import CHIP_NAMES, load_chip
from tmled._features.table import FEATURES, rules_of
from tmled._schema.rules.structures import ByName, Keys, KeysOrText, ListOf, OneOrListOf
from tmled._schema.rules.values import (
    Choice,
    EffectFileName,
    Flag,
    Gpio,
    Kelvin,
    Number,
    PixelNumbers,
    Text,
    Version,
    Whole,
)

if False:
    from tmled._base.types import Keywords
    from tmled._schema.rules.structures import Rule

VERSION = Version(1)
_MAX_MA = 1000  # far beyond any chip, whose own check then names its range
_MAX_URL_CHARS = 500
_MIN_WATCHDOG_S = 2
_MAX_WATCHDOG_S = 8  # which is all that an RP2040 can count

_CHIP_OPTIONS = ("current_ma", "white_k", "high_speed", "mode", "backup_pin", "enable_pins")


def _check_strip(values: "Keywords") -> None:
    chip = values["chip"]
    for key in _CHIP_OPTIONS:
        if key in values and key not in load_chip(chip).options:
            takers = ", ".join([name for name in CHIP_NAMES if key in load_chip(name).options])
            raise setting_error(
                key, "%s is for the %s, not the %s; remove it" % (key, takers, chip)
            )
    if ("pin" in values) == ("pins" in values):
        raise ValueError('give "pin" for one strip or "pins" for lanes, and not both')
    if "pin" in values and (isinstance(values["pixels"], list) or "enable_pins" in values):
        raise ValueError('a list of pixels, and enable_pins, need "pins" in place of "pin"')
    for key in ("skip", "reverse"):
        if "pin" in values and isinstance(values.get(key), list):
            raise setting_error(key, "a list is for lanes; give one strip one value of %s" % key)


def _check_file(values: "Keywords") -> None:
    """A preset that has a sequence is enough to ask for that feature."""
    for _, preset in values["presets"]:
        for look in [preset] + [own for _, own in preset.values.get("segments", ())]:
            if "sequence" in look.values:
                values.setdefault("sequences", True)
    for key in ("rounds", "then", "keep_choice"):
        if key in values and not values.get("playlist"):
            raise setting_error(key, '%s is for a playlist; add "playlist", or remove it' % key)


def _corners() -> "tuple[str, ...]":
    from tmled._show.setup.shape import CORNERS

    return CORNERS


def _feature_rule(folder: str, key: str) -> "Rule":
    return lambda: rules_of(folder)[key]


_NAME = Text(MAX_NAME_CHARS)
_FRACTION = Number(0, 1)
_DURATION = Number(MIN_DURATION_S, MAX_DURATION_S)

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
        "vertical": Flag(),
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
        "skip": OneOrListOf(Whole(0, MAX_STRIP_PIXELS - 1), MAX_LANES),
        "reverse": OneOrListOf(Flag(), MAX_LANES),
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
_LOOK = look_rules()
_PRESET = Keys(dict(_LOOK, segments=ByName(Keys(_LOOK, needed=("effect",)), MAX_SEGMENTS)))
_PLAYLIST_ENTRY = KeysOrText(
    {"preset": _NAME, "duration_s": _DURATION, "passes": Whole(1, MAX_PASSES)}, needed=("preset",)
)
FILE = Keys(
    {
        "$schema": Text(_MAX_URL_CHARS),
        "version": VERSION,
        "board": _NAME,  # which only the desktop's tools go by
        "strips": ListOf(STRIP, MAX_OUTPUTS),
        "segments": ByName(_SEGMENT, MAX_SEGMENTS),
        "effects": ListOf(EffectFileName(MAX_NAME_CHARS), MAX_EFFECT_FILES),
        "presets": ByName(_PRESET, MAX_PRESETS),
        "playlist": ListOf(_PLAYLIST_ENTRY, MAX_PLAYLIST_ENTRIES),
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
        "watchdog_s": Whole(_MIN_WATCHDOG_S, _MAX_WATCHDOG_S),
        "remember": Flag(),
        "power_on": Choice("power_on", lambda: ("last", "on", "off")),
    },
    needed=("strips", "presets"),
    check_together=_check_file,
)
FILE.rules.update({key: _feature_rule(folder, key) for folder, keys in FEATURES for key in keys})
