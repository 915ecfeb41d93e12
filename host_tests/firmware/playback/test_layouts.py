"""Where the pixels of an effect's picture land: segments, matrices, panels and maps."""

import pytest

from support import CONTROLLER, EVERYWHERE
from tmled import TM1923, effects
from tmled.controller import Controller, Matrix
from tmled.effects import _registry

BOARD_IMPORTS = CONTROLLER
BLACK = (0, 0, 0)
NUMBERS = """
def numbers(fx):
    fx.level.fill(0)
    for index in range(len(fx)):
        fx[index] = (index + 1, fx.width, fx.height)
effects.register("numbers", numbers)
"""
COLUMN, SQUARE = {"width": 1, "height": 2}, {"width": 2, "height": 2}


@pytest.fixture(autouse=True)
def _test_effects(monkeypatch):
    monkeypatch.setattr(_registry, "registered", {})
    exec(NUMBERS, {"effects": effects})


def one_panel(**wiring):
    return {"matrix": Matrix(3, panels=[{"width": 3, "height": 2, **wiring}])}


@pytest.mark.parametrize(
    ("layout", "expected", "size"),
    [
        ({}, [1, 2, 3, 4, 5, 6], (6, 1)),
        ({"reverse": True}, [6, 5, 4, 3, 2, 1], (6, 1)),
        ({"mirror": True}, [1, 2, 3, 3, 2, 1], (3, 1)),
        ({"mirror": True, "reverse": True}, [3, 2, 1, 1, 2, 3], (3, 1)),
        ({"group": 4}, [1, 1, 1, 1, 2, 2], (2, 1)),
        ({"spacing": 1}, [1, 0, 2, 0, 3, 0], (3, 1)),
        ({"spacing": 2, "group": 2, "reverse": True}, [2, 2, 0, 0, 1, 1], (2, 1)),
        ({"spacing": 1, "mirror": True}, [1, 0, 2, 2, 0, 1], (2, 1)),
        ({"matrix": Matrix(3)}, [1, 2, 3, 4, 5, 6], (3, 2)),
        ({"matrix": Matrix(3, serpentine=True)}, [1, 2, 3, 6, 5, 4], (3, 2)),
        ({"matrix": Matrix(3, flip_x=True)}, [3, 2, 1, 6, 5, 4], (3, 2)),
        ({"matrix": Matrix(3, flip_y=True, serpentine=True)}, [4, 5, 6, 3, 2, 1], (3, 2)),
        ({"matrix": Matrix(3, rotate=90)}, [5, 3, 1, 6, 4, 2], (2, 3)),
        ({"matrix": Matrix(3, rotate=180)}, [6, 5, 4, 3, 2, 1], (3, 2)),
        ({"matrix": Matrix(3, rotate=270)}, [2, 4, 6, 1, 3, 5], (2, 3)),
        ({"matrix": Matrix(3), "group": 2}, [1, 1, 2, 1, 1, 2], (2, 1)),
        ({"matrix": Matrix(3), "spacing": 1}, [1, 0, 2, 0, 0, 0], (2, 1)),
        (one_panel(corner="top_right"), [3, 2, 1, 6, 5, 4], (3, 2)),
        (one_panel(corner="Bottom left", serpentine=True), [4, 5, 6, 3, 2, 1], (3, 2)),
        (one_panel(vertical=True), [1, 4, 2, 5, 3, 6], (3, 2)),
        (one_panel(corner="bottom_right", vertical=1, serpentine=1), [6, 3, 2, 5, 4, 1], (3, 2)),
        (
            {"matrix": Matrix(3, serpentine=True, panels=[SQUARE | {"x": 1}, COLUMN])},
            [2, 3, 6, 5, 1, 4],
            (3, 2),
        ),
        (
            {"matrix": Matrix(3, rotate=180, panels=[SQUARE, COLUMN | {"x": 2, "y": 1}])},
            [9, 8, 6, 5, 4, 1],
            (3, 3),
        ),
        ({"matrix": Matrix(3, vertical=True)}, [1, 4, 2, 5, 3, 6], (3, 2)),
        ({"matrix": Matrix(3, vertical=True, serpentine=True)}, [1, 4, 5, 2, 3, 6], (3, 2)),
        ({"matrix": Matrix(3, vertical=True, flip_y=True)}, [4, 1, 5, 2, 6, 3], (3, 2)),
        (
            {"matrix": Matrix(2, vertical=True, panels=[SQUARE, SQUARE | {"y": 2, "height": 1}])},
            [1, 3, 2, 4, 5, 6],
            (2, 3),
        ),
        ({"map": ["5-3", -1, range(2)]}, [5, 6, 0, 3, 2, 1], (6, 1)),
        ({"map": ["0 .. 2", "5\u20133"], "matrix": Matrix(3)}, [1, 2, 3, 6, 5, 4], (3, 2)),
        ({"map": [5, -1, 0, 2]}, [3, 0, 4, 0, 0, 1], (4, 1)),
        ({"map": [5, -1, 0, 2], "reverse": True}, [2, 0, 1, 0, 0, 4], (4, 1)),
        (
            {"map": [-1, 0, 1, -1, 5, -1, -1, 2, -1, 4, 3, -1], "matrix": Matrix(4)},
            [2, 3, 8, 11, 10, 5],
            (4, 3),
        ),
    ],
)
def test_layouts(layout, expected, size):
    strip = TM1923(2, 8)
    controller = Controller(strip)
    controller.add_segment("part", 1, 7, **layout)
    controller.play("numbers")
    controller.render(0)
    assert list(strip) == [BLACK, *[(n, *size) if n else BLACK for n in expected], BLACK]


@pytest.mark.runs_on(*EVERYWHERE)
def test_panels_a_map_and_spacing_on_every_runtime(board):
    board.run(f"""{NUMBERS}
s = TM1923(2, 9); c = Controller(s)
c.add_segment("a", 0, 4, matrix=Matrix(9, panels=[{COLUMN}, {COLUMN | {"x": 8, "corner": "bottom_left"}}]))
c.add_segment("b", 4, 6, map=(1, -1, 0)); c.add_segment("c", 6, spacing=1)
c.play("numbers"); c.render(0)
""")  # noqa: E501
    assert board.value("[pixel[0] for pixel in s]") == [1, 10, 18, 9, 3, 1, 1, 0, 2]


@pytest.mark.parametrize(
    ("layout", "message"),
    [
        ({"spacing": -1}, "spacing is 0 to 4, got -1"),
        ({"map": [0, 4]}, "map entry 1, a pixel or -1 for a gap, is -1 to 3, got 4"),
        ({"map": [1, 1]}, "map names pixel 1 twice"),
        ({"map": "01"}, "map is a list, got str"),
        ({"map": [-1] * 4097}, "the length of map is 1 to 4096, got 4097"),
        ({"map": [0, 1, 2], "matrix": Matrix(2)}, "does not have the map's 3 entries"),
        ({"map": [0], "matrix": Matrix(2, panels=[SQUARE])}, "give one of them"),
        (
            {"matrix": Matrix(2, panels=[COLUMN])},
            "panels have 2 pixels in all, but the segment has 4",
        ),
        ({"matrix": Matrix(2, panels=[COLUMN, COLUMN])}, "panel 1 overlaps another at x 0, y 0"),
        ({"matrix": Matrix(2, panels=[SQUARE | {"x": 1}])}, "panel 0 reaches beyond the matrix"),
        ({"matrix": Matrix(2, panels=[SQUARE | {"y": 9000}])}, "is 1 to 16384, got 18004"),
        ({"matrix": Matrix(2, panels=[SQUARE | {"corner": "up"}])}, 'no corner "up"; the choices'),
        ({"matrix": Matrix(2, panels=[{"widht": 2}])}, 'did you mean "width"'),
        ({"matrix": Matrix(2, panels=[])}, "the length of panels is 1 to 64, got 0"),
    ],
)
def test_a_bad_layout_says_why_and_changes_nothing(layout, message):
    strip = TM1923(2, 4)
    controller = Controller(strip)
    controller.play("numbers")
    with pytest.raises((ValueError, TypeError), match=message):
        controller.add_segment("part", **layout)
    controller.render(0)
    assert [pixel[0] for pixel in strip] == [1, 2, 3, 4]
