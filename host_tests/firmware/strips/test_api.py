import pytest

from support import EVERYWHERE, error, linked_name, private

pytestmark = pytest.mark.runs_on(*EVERYWHERE)


@pytest.mark.parametrize(
    ("color", "expected"),
    [
        ("(1, 2, 3)", (1, 2, 3, 0)),
        ("(1, 2, 3, 4)", (1, 2, 3, 4)),
        ("[255, 0, 255, 7]", (255, 0, 255, 7)),
        ("(1.9, 2.0, 255.0)", (1, 2, 255, 0)),
        ("0x010203", (1, 2, 3, 0)),
        ("0xFFFFFF", (255, 255, 255, 0)),
        ("0", (0, 0, 0, 0)),
        ("'#0a0B0c'", (10, 11, 12, 0)),
        ("'orange'", (255, 165, 0, 0)),
        ("' Red'", (255, 0, 0, 0)),
    ],
)
def test_every_spelling_of_a_colour(board, color, expected):
    board.run(f"s = TM1814(2, 3); s.fill((9, 9, 9, 9)); s[1] = {color}")
    assert board.value("list(s)") == [(9, 9, 9, 9), expected, (9, 9, 9, 9)]
    board.run(f"s.fill({color})")
    assert board.value("list(s)") == [expected] * 3


def test_indexes_and_slices_act_as_a_lists_do(board):
    model = [(0, 0, blue) for blue in range(7)]
    board.run(f"s = TM1925(2, 7); s[:] = {model}")
    for number, key in enumerate(["0", "6", "-1", "-7"]):
        exec(f"model[{key}] = (number, 1, 1)")
        board.run(f"s[{key}] = ({number}, 1, 1)")
        assert board.value(f"(s[{key}], list(s))") == ((number, 1, 1), model)
    for number, key in enumerate(["1:3", "::2", "::-1", "-2:", "5:99", "3:3", "5:1:-2", "9:"]):
        colors = [(number, 2, at) for at in range(len(eval(f"model[{key}]")))]
        exec(f"model[{key}] = colors")
        board.run(f"s[{key}] = {colors}")
        assert board.value(f"(s[{key}], list(s))") == (colors, model)
    assert board.value("len(s)") == 7


def test_a_packed_or_named_colour_fills_a_slice(board):
    board.run("s = TM1923(2, 4); s[:2] = 'red'; s[3:] = 0x000102")
    assert board.value("s[:]") == [(255, 0, 0), (255, 0, 0), (0, 0, 0), (0, 1, 2)]


def test_grey_stays_grey_however_it_is_written(board):
    board.run("s = TM1814(2, 4); s.fill((9, 9, 9)); s[1:3] = [0x050505, 0x010203]; s[3] = 0xFFFFFF")
    assert board.value("list(s)") == [(9, 9, 9, 0), (5, 5, 5, 0), (1, 2, 3, 0), (255, 255, 255, 0)]


@pytest.mark.parametrize("gamma", [0.1, 0.45, 2.2, 2.8, 5])
def test_the_gamma_curve_is_the_same_on_every_runtime(board, target, gamma):
    module = "tmled._driver.frames.gamma"
    name = linked_name(target, module, "gamma_curve")
    board.run(f"from {private(target, module)} import {name} as curve")
    exact = [255 * (value / 255) ** gamma for value in range(256)]
    steps = [light / 256 for light in board.value(f"list(curve({gamma}))")]
    assert steps == pytest.approx(exact, abs=0.006)
    assert [int(step + 0.5) for step in steps] == list(map(round, exact))


def test_a_strip_can_be_copied_onto_itself_reversed(board):
    board.run("s = TM1923(2, 3); s[:] = [1, 2, 3]; s[::-1] = s")
    assert board.value("list(s)") == [(0, 0, 3), (0, 0, 2), (0, 0, 1)]


def test_pixels_read_back_as_written_whatever_the_options(board):
    board.run("s = TM1825(2, 1, brightness=0.1, gamma=2.2, order='BGR'); s[0] = (255, 3, 77)")
    board.run("s.show(); s.brightness = 0; s.write()")
    assert board.value("(s[0], bytes(s.buf))") == ((255, 3, 77), b"\xff\x03\x4d")
    assert board.value("s.brightness") == 0
    assert board.value("s.gamma") == pytest.approx(2.2)


def test_buf_is_the_pixels(board):
    board.run("s = TM1814(2, 2); b = s.buf; b[5] = 7")
    assert board.value("s[1]") == (0, 7, 0, 0)
    board.run("s.buf = bytes(range(8))")
    assert board.value("(s[1], b is s.buf)") == ((4, 5, 6, 7), True)


@pytest.mark.parametrize(
    ("call", "used_ma"),
    [
        ("TM1814(2, 1)", 6.5),
        ("TM1814(2, 1, current_ma=18.2)", 18),
        ("TM1814(2, 1, current_ma=[6.5, 7.3, 20, 38])", (6.5, 7.5, 20, 38)),
        ("TM1825(2, 1)", 10),
        ("TM1825(2, 1, current_ma=(10, 20.6, 41), order='GBR')", (10, 21, 41)),
        ("TM1908(2, 1)", 2),
        ("TM1908(2, 1, current_ma=10)", 9.97),  # 2 + 44 x 23 / 127
        ("TM1923(2, 1)", 18),
        ("TM1925(2, 1)", 20),
    ],
)
def test_current_reads_back_the_step_in_use(board, call, used_ma):
    board.run(f"s = {call}")
    assert board.value("s.current_ma") == pytest.approx(used_ma)


def test_repr_tells_chip_pin_length_and_current(board):
    assert (
        board.value("repr(TM1814(2, 60, current_ma=18))") == "TM1814(pin=2, n=60, current_ma=18.0)"
    )
    assert board.value("repr(TM1925(2, 5))") == "TM1925(pin=2, n=5, current_ma=20)"


def test_mode_is_a_property(board):
    board.run("s = TM1908(2, 1); before = s.mode; s.mode = 'din'")
    assert board.value("(before, s.mode)") == ("auto", "din")


def test_an_unknown_name_is_not_importable(board):
    assert error(board, "from tmled import TM1999").startswith(("ImportError", "AttributeError"))
