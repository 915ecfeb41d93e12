"""`tmled calc` gives the datasheets' own examples."""

import json

import pytest

from lines import run
from tmled_tools.cli.calc import calc
from tmled_tools.common.project import UserError


def figures(options):
    return json.loads(run("--json", "--chip", *options.split(), command=calc).stdout)


@pytest.mark.parametrize(
    ("chip", "ohm"), [("TM1925", 525), ("TM1923", 583.3), ("TM1825 --current 40", 262.5)]
)
def test_output_resistors(chip, ohm):
    outputs = figures(f"{chip} --supply 24 --leds 6 --vf 2")["outputs"]
    assert [round(each["resistor_ohm"], 1) for each in outputs] == [ohm] * 3


def test_each_colour_has_its_own_resistor():
    outputs = figures("TM1814 --supply 12 --leds 3 --vf 2,3,3,3.5 --current 20,10,15,30")["outputs"]
    assert [(each["color"], each["resistor_ohm"], each["resistor_mw"]) for each in outputs] == [
        ("R", 225, 90),
        ("G", 150, 15),
        ("B", 100, 22.5),
        ("W", 0, 0),
    ]


# The datasheets round the last to 1.8 kΩ.
@pytest.mark.parametrize(("supply_v", "ohm"), [(5, 0), (6, 50), (9, 350), (12, 650), (24, 1850)])
def test_vdd_resistors(supply_v, ohm):
    assert figures(f"TM1814 --supply {supply_v}")["vdd_resistor_ohm"] == ohm


@pytest.mark.parametrize(
    ("options", "black_ma", "white_ma"),
    [
        ("TM1814 --supply 12 --current 18 --pixels 60", 600, 4920),
        ("TM1925 --pixels 4", 2 * 3, 2 * 3 + 4 * 60),
        ("TM1908 --pixels 10 --current 25", 8, 758),
        ("TM1829 --pixels 10 --current 20", 30, 630),
        ("WS2812B --pixels 100", 60, 60 + 100 * 3 * 16),
        ("WS2815 --pixels 100", 210, 210 + 100 * 15),  # its three LEDs are in series
        ("SK6812RGBW --pixels 100", 100, 100 + 100 * 4 * 20),
    ],
)
def test_supply_current(options, black_ma, white_ma):
    found = figures(options)
    assert (found["black_ma"], found["white_ma"]) == (black_ma, white_ma)


@pytest.mark.parametrize(
    ("options", "frame_ms"),
    [
        ("TM1814 --pixels 1000", 40 + 0.08 + 0.25),
        ("TM1923 --pixels 1000", 30 + 0.25),
        ("TM1914 --pixels 1000", 30 + 0.06 + 0.25),
        ("WS2811 --pixels 1000", 32 + 0.31),
        ("TM1908 --pixels 1000", 20 + 0.06 + 0.1),
        ("TM1825 --high-speed --pixels 2048", 2049 * 0.015 + 0.25),
    ],
)
def test_frame_rate(options, frame_ms):
    found = figures(options)
    assert (found["frame_ms"], found["frames_per_s"]) == pytest.approx((frame_ms, 1000 / frame_ms))


def test_heat():
    text = run("--chip", "TM1825", "--current", "41", command=calc).stdout
    assert "554 mW in the outputs" in text
    assert "it may dissipate 250 mW" in text
    assert figures("TM1825 --current 16")["warnings"] == []  # 216 mW, and 30 in the logic
    assert len(figures("TM1825 --current 17")["warnings"]) == 1
    assert figures("TM1925 --supply 24")["warnings"] == []


def test_too_little_voltage_for_a_constant_current():
    (warning,) = figures("TM1923 --supply 12 --leds 4 --vf 2,2,2.8")["warnings"]
    assert "B is left 0.8 V" in warning


@pytest.mark.parametrize(
    ("options", "told"),
    [
        ("TM1908 --supply 12", "4 to 5.5 V, got 12"),
        ("TM1814 --supply 25", "6 to 24 V, got 25"),
        ("TM1814 --supply nan", "got nan"),
        ("TM1814 --current 50", "6.5 to 38 mA, got 50"),
        ("TM1923 --current 20", "is 18 mA"),
        ("TM1923 --vf 2,1", "one value, or 3"),
        ("TM1923 --vf 2V", "'2V'"),
        ("TM1923 --vf -2", "got -2"),
        ("TM1923 --leds 3", "take 6 V of a 5 V supply"),
        ("TM1923 --pixels 0", "1 to 100000, got 0"),
        ("TM1923 --high-speed", "for the TM1825"),
        ("TM1999", "no chip 'TM1999'"),
    ],
)
def test_bad_options(options, told):
    with pytest.raises(UserError, match=told):
        figures(options)


def test_help_has_an_example():
    assert "Example: tmled calc" in run("--help", command=calc).stdout


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("WS2815 --supply 5", "9.5 to 13.5 V, got 5"),
        ("WS2812B --supply 12", "3.7 to 5.3 V, got 12"),
        ("SK6812 --leds 3", "has its LEDs inside"),
    ],
)
def test_a_chip_with_its_leds_inside_takes_only_its_own_supply(options, words):
    with pytest.raises(UserError, match=words):
        figures(options)
