"""tmled.json as people save it, read by the board's code on CPython and on MicroPython."""

import json
import unicodedata

import jsonschema
import pytest

from support import CONTROLLER, error
from tmled_tools.common.project import ROOT, board_names
from tmled_tools.planning.starter import starter_config

BOARD_IMPORTS = (
    CONTROLLER
    + """
from tmled._config.assembly import assemble
from tmled._config.strip_set import StripSet
from tmled._inspection import outputs_of
"""
)
pytestmark = pytest.mark.runs_on("mp_host", "unix")

CLEAN = """{
  "strips": [{"chip": "TM1814", "pin": 2, "pixels": 60, "current_ma": 18.5, "invert": true}],
  "presets": {
    "soirée": {"effect": "bouncing_balls", "color": "#ff8000"},
    "b": {"effect": "solid"},
    "a": {"effect": "text", "text": "5 € // <b>"}
  },
  "playlist": ["soirée", "a"]
}
"""
SEEN = """(
    repr(output.strips), output.transmitter.line.wiring.invert, c.presets, c.preset,
    c.scene["effect"], c.scene["color"], c.play("a") or c.scene["text"],
)"""
EXPECTED = (
    "TM1814(pin=2, n=60, current_ma=18.5)",
    True,
    ["soirée", "b", "a"],
    "soirée",
    "bouncing_balls",
    [255, 128, 0, 0],
    "5 € // <b>",
)


def typed(*changes):
    text = CLEAN
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in text
        text = text.replace(old, new, 1)
    return text.encode()


SAVED = {
    "clean": typed(),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 BE with no mark": CLEAN.encode("utf-16-be"),
    "Windows code page": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "two editors": typed().replace("€".encode(), "€".encode("cp1252")),
    "comment keys": typed("{", '{"_comment": "mine", "//": [1],'),
    "a comment after a number": typed("60,", "60# decade\n,"),
    "old Mac line ends": typed("{", "{ // mine").replace(b"\n", b"\r"),
    "escapes": json.dumps(json.loads(CLEAN)).encode(),
    "letter case": typed("TM1814", "tm1814", "bouncing_balls", "Bouncing Balls", '"pin"', '"Pin"'),
    "decomposed accent": typed('["soirée"', f'["{unicodedata.normalize("NFD", "SOIRÉE")}"'),
    "pin names": typed('"pin": 2', '"pin": "GP2"'),
    "quoted values": typed("60", '" 60"', "18.5", '"18,5"', "true", '"True"'),
    "whole floats": typed("60", "6.0e1"),
    "colour spellings": typed('"color": "#ff8000"', '"colour": [255, "128", 0]'),
    "comments": typed("{", "// top\n{ /* one\n two */", '"presets"', '# more\n"presets"')
    + b"// end",
    "trailing commas": typed("true}]", "true,},]", '"a"]', '"a",],'),
    "no-break spaces and tabs": typed("  ", "\u00a0\t"),
    "version and schema": typed("{", '{"version": 1, "$schema": "x", "gamma": null,'),
    "no playlist": typed(',\n  "playlist": ["soirée", "a"]', ""),
}


def load(tmp_path, data):
    (tmp_path / "tmled.json").write_bytes(data)
    return f"c = assemble({str(tmp_path / 'tmled.json')!r}, StripSet())[0]"


@pytest.mark.parametrize("data", SAVED.values(), ids=SAVED)
def test_a_config_as_people_save_it(board, tmp_path, data):
    board.run(load(tmp_path, data))
    board.run("output = outputs_of(c)[0]")
    assert board.value(SEEN) == EXPECTED


MISTAKES = [
    (
        typed("TM1814", "TM1841"),
        'line 2 (strips[0].chip): there is no chip "TM1841"; did you mean "TM1814"? The choices',
    ),
    (
        typed('"pixels"', '"pixles"'),
        'line 2 (strips[0]): there is no key "pixles"; did you mean "pixels"?',
    ),
    (
        typed('"solid"', '"soild"'),
        'line 5 (presets.b.effect): there is no effect "soild"; did you mean "solid"?',
    ),
    (typed("18.5", "50"), "line 2 (strips[0].current_ma): TM1814 current is 6.5 to 38 mA, got 50"),
    (typed("60", "5000"), "(strips[0].pixels): expected a whole number from 1 to 4096, got 5000"),
    (typed("60", '"1,000"'), "expected a whole number from 1 to 4096, got '1,000'"),
    (typed("60", '"1.000"'), "expected a whole number from 1 to 4096, got '1.000'"),
    (typed('"#ff8000"', "#ff8000"), "line 4: expected a number, true, false or text in quotes"),
    (typed("#ff8000", "255,0,0"), "or [R, G, B], got '255,0,0'"),
    (
        typed("true}],", 'true, "matrix": {"width": 6}}], "segments": {"a": {}},'),
        'move "matrix" into a segment',
    ),
    (typed("60", "true"), "expected a whole number from 1 to 4096, got True"),
    (typed('"pin": 2', '"pin": "D2"'), "expected a GPIO, such as 2 or \"GP2\", got 'D2'"),
    (typed('"pin": 2, ', ""), 'give "pin" for one strip or "pins" for lanes'),
    (typed('"chip": "TM1814", ', ""), 'line 2 (strips[0]): "chip" is missing'),
    (
        typed("TM1814", "TM1923"),
        "current_ma is for the TM1814, TM1825, TM1908, TM1829, not the TM1923",
    ),
    (
        typed("}],", '}, {"chip": "TM1923", "pins": [1, 2], "pixels": 1}],'),
        "(strips[1]): GPIO 2 has another strip",
    ),
    (typed('"#ff8000"', '"ornage"'), 'did you mean "orange"'),
    (
        typed('"a"]', '"soire"]'),
        'line 8 (playlist): there is no preset "soire"; did you mean "soirée"?',
    ),
    (typed('"b":', '"a":'), 'line 6 (presets): "a" is there twice'),
    (typed('"invert": true', '"PIN": 3'), '"pin" is on line 2 too'),
    (typed("{", '{"version": 2, "new": 1,'), "this tmled reads version 1, got 2; update tmled"),
    (
        typed("{", '{"power_limit_ma": 100,'),
        "line 1 (power_limit_ma): power_limit_ma must be over the 600 mA",
    ),
    (typed('"solid"', '"solid", "volume": 1'), 'there is no key "volume"; the choices are'),
    (typed('"b": {"effect": "solid"', '"\\u001b[2J": {"effect": 7'), "(presets.\\u001b[2J.effect)"),
    (typed('"solid"', '"solid", "brightness": 2'), "(presets.b.brightness): expected a number"),
    (typed("#ff8000", "900K"), "(presets.soirée.color): a colour temperature is 1000 to 10000 K"),
    (typed("true", 'true, "white_k": "27K"'), "(strips[0].white_k): expected a whole number"),
    (typed("true", 'true,\n"color_correction": [1]'), "line 3 (strips[0].color_correction): color"),
    (typed("true", 'true,\n"map": [0, "x"]'), "line 3 (strips[0].map): entry 1: expected a whole"),
    (typed("true", 'true,\n"map": [60]'), "line 3 (strips[0].map): map entry 0, a pixel or -1"),
    (
        typed("true", 'true, "matrix": {"width": 6,\n"panels": [{"width": 6, "height": 9}]}'),
        "line 3 (strips[0].matrix.panels): panels have 54 pixels in all, but the segment has 60",
    ),
    (typed("{", '{"then": "b",'), "line 1 (then): then is for a playlist that ends"),
    (typed("{", '{"rounds": 1, "then": "soire",'), 'line 1 (then): there is no preset "soire"'),
    (typed('"playlist": ["soirée", "a"]', '"rounds": 1'), "line 8 (rounds): rounds is for a playl"),
    (typed("{", '{"power_on": "of",'), 'line 1 (power_on): there is no power_on "of"; did you'),
    (typed("{", '{"motion_sensors": [{"pin": 3, "off_after_s": 0}],'), "from 0.1 to 86400, got 0"),
    # MicroPython's json takes all of these without a word.
    (typed('"pin": 2,', '"pin": 2'), 'line 2: expected a comma or }, got \'"pixels": 60'),
    (typed('"pin": 2,', '"pin" 2,'), "line 2: expected a colon"),
    (typed('"pin": 2,', '"pin": 2,,'), "line 2: expected a key in quotes"),
    (typed('"a"]', '"a"}'), "line 8: expected a comma or ]"),
    (typed('"pin": 2', '"pin": 2-1'), "expected a number, true, false or text in quotes, got '2-1"),
    (typed()[:-2], "expected a comma or }, got the end of the file"),
    (typed() + b"}", "line 10: expected the end of the file"),
    (typed('"b":', "“b”:"), "use straight double quotes"),
    (typed('"solid"', '"solid'), "line 5: expected a closing quote"),
    (typed("<b>", "\\x"), "line 6: expected an escape"),
    (typed("{", "{ /*"), "expected a comment that ends in */"),
    (b" ", "it is empty"),
    (b"[]", "expected an object in { }, got [...]"),
    (b"[" * 5000, "line 1: brackets go at most 8 deep"),
    (typed() + b" " * 16_384, "it is at most 16384 bytes, got 16"),
    (CLEAN.encode("utf-32"), "save it as UTF-8"),
]


@pytest.mark.parametrize(("data", "message"), MISTAKES, ids=[each[-40:] for _, each in MISTAKES])
def test_a_mistake_is_named(board, tmp_path, data, message):
    seen = error(board, load(tmp_path, data))
    assert "ConfigError: " in seen
    assert message in seen


def test_names_in_other_alphabets_match_in_any_case(board):
    board.run("from tmled._base.names import match")
    assert board.value("[match(each, ['æble', 'вечер']) for each in ('ÆBLE', 'Вечер')]") == [
        "æble",
        "вечер",
    ]


EVERYTHING = {
    "version": 1,
    "strips": [
        {"chip": "TM1825", "pins": [2, 3], "pixels": [4, 2], "high_speed": True, "order": "GRB"},
        {
            "chip": "TM1908",
            "pins": [4],
            "enable_pins": [5, 6],
            "pixels": 2,
            "matrix": {"width": 2, "rotate": 180},
        },
        {
            "chip": "TM1908",
            "pin": 7,
            "backup_pin": 8,
            "pixels": 1,
            "current_ma": [2, 25, 2],
            "mode": "din",
        },
    ],
    "segments": {"tail": {"start": 3, "reverse": True}},
    "presets": {
        "mix": {
            "effect": "solid",
            "colors": ["blue"],
            "segments": {"tail": {"effect": "gradient", "palette": [[0, "red"], [1, [0, 9, 0]]]}},
        }
    },
    "playlist": [{"preset": "mix", "duration_s": 5}],
    "shuffle": True,
    "fade_ms": 0,
    "brightness": 0.25,
    "power_limit_ma": 900,
    "supply_v": 5,
}


def test_lanes_banks_segments_and_matrices(board, tmp_path):
    board.run(load(tmp_path, json.dumps(EVERYTHING).encode()) + "; c.render(0)")
    lanes, bank, single = board.value(
        "[list(getattr(o.strips, 'strip', o.strips)) for o in outputs_of(c)]"
    )
    assert lanes[:4] + lanes[5:] == [(0, 0, 0)] * 3 + [(0, 9, 0), (255, 0, 0)]
    assert bank + single == [(0, 0, 255)] * 5
    assert board.value("(c.brightness, c.power_limit_ma)") == (0.25, 900)


NEWER_KEYS = {
    "strips": [
        {
            "chip": "TM1814",
            "pin": 2,
            "pixels": 3,
            "white_k": 2700,
            "color_correction": [1, 1, 1, 0.5],
        },
        {"chip": "TM1923", "pin": 3, "pixels": 2, "map": [1, -1]},
        {
            "chip": "TM1923",
            "pin": 4,
            "pixels": 1,
            "matrix": {
                "width": 2,
                "panels": [{"x": 1, "width": 1, "height": 1, "corner": "top_right"}],
            },
        },
    ],
    "segments": {"dots": {"spacing": 1}},
    "presets": {"warm": {"effect": "solid", "color": "2700K", "brightness": 0.5}},
    "playlist": ["warm"],
    "rounds": 1,
    "then": "off",
    "keep_choice": True,
    "smooth_dimming": True,
    "fade_ms": 0,
    "power_on": "on",
}


def test_light_layout_and_playlist_keys(board, tmp_path):
    board.run(load(tmp_path, json.dumps(NEWER_KEYS).encode()) + "; c.render(0)")
    white, mapped, tiled = board.value("[list(o.strips) for o in outputs_of(c)]")
    assert white == [(0, 0, 0, 255), (0, 0, 0, 0), (0, 0, 0, 255)]
    assert mapped == [(0, 0, 0), *tiled]
    board.run("light = outputs_of(c)[0].lights[0]")
    assert board.value("list(light.shares)") == [8192, 16384, 16384, 16384]
    assert board.value("(light.level, light.finest)") == (8192, 32)
    board.run("c.render(60_000)")
    assert not board.value("c.is_on")


def test_the_published_schema_agrees_with_the_board():
    published = json.loads((ROOT / "docs" / "tmled.schema.json").read_text("utf-8"))
    jsonschema.Draft202012Validator.check_schema(published)
    validator = jsonschema.Draft202012Validator(published)
    good = [
        EVERYTHING,
        NEWER_KEYS,
        json.loads(CLEAN),
        *(json.loads(starter_config(b)) for b in board_names()),
    ]
    assert [list(validator.iter_errors(each)) for each in good] == [[]] * len(good)
    for change in [
        ("TM1814", "TM1841"),
        ("pixels", "pixles"),
        ("60", "5000"),
        ("#ff8000", "ornage"),
    ]:
        assert not validator.is_valid(json.loads(typed(*change)))
