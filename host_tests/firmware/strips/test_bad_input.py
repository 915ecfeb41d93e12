"""Each error has the right type, names the value and what is allowed, and changes nothing."""

import pytest

from support import EVERYWHERE, PINS, error

pytestmark = pytest.mark.runs_on(*EVERYWHERE)

STATE = """(
    bytes(s.buf), s.brightness, s.gamma, s.current_ma,
    getattr(s, "mode", None), bytes(s._source.commands),
)"""

BAD_COLORS = [
    ("(256, 0, 0)", "ValueError", "0 to 255, got 256"),
    ("(1, 2, -1)", "ValueError", "0 to 255, got -1"),
    ("(1, 2**32 + 5, 3)", "ValueError", "got 4294967301"),
    ("(1, 5 - 2**64, 3)", "ValueError", "got -18446744073709551611"),
    ("[1, 2, 255.5]", "ValueError", "got 255.5"),
    ("(1, 2, float('nan'))", "ValueError", "got nan"),
    ("(1, 2, '3')", "TypeError", "0 to 255, got '3'"),
    ("(1, None, 3)", "TypeError", "got None"),
    ("(1, 2)", "ValueError", "(R, G, B), got (1, 2)"),
    ("(1, 2, 3, 4)", "ValueError", "(R, G, B), got (1, 2, 3, 4)"),
    ("0x1000000", "ValueError", "0 to 16777215, got 16777216"),
    ("2**64 + 1", "ValueError", "got 18446744073709551617"),
    ("-1", "ValueError", "got -1"),
    ("'#12345'", "ValueError", "got '#12345'"),
    ("'#-12345'", "ValueError", '"#rrggbb"'),
    ("'ornage'", "ValueError", "orange, pink"),
    ("None", "TypeError", "0xRRGGBB or string, got None"),
    ("1.5", "TypeError", "got 1.5"),
]

BAD_CALLS = [
    ("TM1814", "s[0] = (1, 2, 3, 256)", "ValueError", "got 256"),
    ("TM1814", "s[0] = (1, 2, 3, 4, 5)", "ValueError", "(R, G, B, W), got (1, 2, 3, 4, 5)"),
    ("TM1923", "s[3] = 0", "IndexError", "-3 to 2, got 3"),
    ("TM1923", "s[-4] = (0, 0, 0)", "IndexError", "-3 to 2, got -4"),
    ("TM1923", "s[2**32] = (0, 0, 0)", "IndexError", "got 4294967296"),
    ("TM1923", "s[3]", "IndexError", "got 3"),
    ("TM1923", "s[1.0] = 0", "TypeError", "whole number, got 1.0"),
    ("TM1923", "s['1']", "TypeError", "got '1'"),
    ("TM1923", "s[:] = [0, 0]", "ValueError", "3 pixels, got 2"),
    ("TM1923", "s[:] = [0, 0, (0, 0, 256)]", "ValueError", "got 256"),
    ("TM1923", "s[:] = [1, 2, 0x1000000]", "ValueError", "got 16777216"),
    ("TM1814", "s[:] = [1, -2, 3]", "ValueError", "got -2"),
    ("TM1814", "s[:] = [1, 2.5, 3]", "TypeError", "got 2.5"),
    ("TM1923", "s[:] = (255, 0, 0)", "ValueError", "(255, 0, 0) could be one colour or 3 packed"),
    ("TM1923", "s[:] = None", "TypeError", "list of colours, got None"),
    ("TM1923", "s[::0] = []", "ValueError", "step"),
    ("TM1923", "s.buf = bytes(8)", "ValueError", "9 bytes, got 8"),
    ("TM1923", "s.brightness = 1.5", "ValueError", "brightness is 0 to 1, got 1.5"),
    ("TM1923", "s.brightness = float('nan')", "ValueError", "got nan"),
    ("TM1923", "s.brightness = '1'", "TypeError", "got '1'"),
    ("TM1923", "s.gamma = 0", "ValueError", "gamma is 0.1 to 5, got 0"),
    ("TM1814", "s.current_ma = 50", "ValueError", "TM1814 current is 6.5 to 38 mA, got 50"),
    ("TM1814", "s.current_ma = (7, 7, 7)", "ValueError", "one number or 4, got (7, 7, 7)"),
    ("TM1908", "s.current_ma = (3, 3, 1.5)", "ValueError", "2 to 25 mA, got 1.5"),
    ("TM1908", "s.mode = 'both'", "ValueError", "'fdin' or 'test', got 'both'"),
    ("TM1825", "s.current_ma = None", "TypeError", "10 to 41 mA, got None"),
    ("TM1825", "s.set_current(0, 42)", "ValueError", "10 to 41 mA, got 42"),
    ("TM1825", "s.set_current(3, 20)", "IndexError", "got 3"),
    ("TM1825", "s.set_current(range(9), 20)", "IndexError", "got 8"),
]

BAD_STRIPS = [
    ("TM1923(2, 0)", "ValueError", "n is 1 to 4096, got 0"),
    ("TM1923(2, 4097)", "ValueError", "got 4097"),
    ("TM1825(2, 10**12)", "ValueError", "got 1000000000000"),
    ("TM1923(2, 2.0)", "TypeError", "whole number, got 2.0"),
    ("TM1923(2, '60')", "TypeError", "got '60'"),
    ("TM1923(2, 1, order='RGG')", "ValueError", "'RGB' in any order, got 'RGG'"),
    ("TM1814(2, 1, order='RGB')", "ValueError", "'WRGB' in any order, got 'RGB'"),
    ("TM1923(2, 1, order=(1, 0, 2))", "ValueError", "got (1, 0, 2)"),
    ("TM1923(2, 1, brightness=-0.5)", "ValueError", "got -0.5"),
    ("TM1923(2, 1, invert='no')", "TypeError", "True or False, got 'no'"),
    ("TM1923(2, 1, current_ma=5)", "TypeError", "current_ma"),
    ("TM1814(2, 1, current_ma=6)", "ValueError", "6.5 to 38 mA, got 6"),
    ("TM1825(2, 1, high_speed=2)", "TypeError", "got 2"),
    ("TM1908(2, 1, mode=['din'])", "ValueError", "got ['din']"),
]


def assert_refused(board, chip, source, kind, words):
    board.run(f"s = {chip}(2, 3); s.fill((7, 8, 9))")
    before = board.value(STATE)
    message = error(board, source)
    assert message.startswith(kind + ": ")
    assert words in message
    assert board.value(STATE) == before
    board.run("s.show()")  # it still has its pin


@pytest.mark.parametrize(("color", "kind", "words"), BAD_COLORS)
@pytest.mark.parametrize("call", ["s[1] = {}", "s.fill({})"])
def test_bad_colour(board, call, color, kind, words):
    assert_refused(board, "TM1923", call.format(color), kind, words)


@pytest.mark.parametrize(("chip", "source", "kind", "words"), BAD_CALLS)
def test_bad_call(board, chip, source, kind, words):
    assert_refused(board, chip, source, kind, words)


@pytest.mark.parametrize(("source", "kind", "words"), BAD_STRIPS)
def test_bad_strip(board, source, kind, words):
    assert_refused(board, "TM1923", source, kind, words)


@pytest.mark.runs_on(*PINS)
@pytest.mark.parametrize(
    ("source", "kind", "words"),
    [
        ("TM1923(30, 1)", "ValueError", "0 to 29, got 30"),
        ("TM1923(-1, 1)", "ValueError", "got -1"),
        ("TM1923('GP2', 1)", "TypeError", "is 0 to 29, got 'GP2'"),
        ("TM1923(None, 1)", "TypeError", "got None"),
        ("TM1923(2, 1, state_machine=12)", "ValueError", "state_machine is 0 to "),
        ("TM1923(2, 1, state_machine=3.0)", "TypeError", "got 3.0"),
    ],
)
def test_bad_hardware(board, source, kind, words):
    assert_refused(board, "TM1923", source, kind, words)


@pytest.mark.parametrize(
    ("resize", "size"), [("s.buf.extend(bytes(300))", 309), ("s.buf[:] = b'1'", 1)]
)
def test_a_resized_buffer_is_refused_until_it_is_mended(board, resize, size):
    board.run(f"s = TM1825(2, 3); {resize}")
    for source in ("s.show()", "s.fill(0)", "s[2] = (1, 2, 3)", "s[0] = 5", "s[0]"):
        assert error(board, source) == f"ValueError: buf is 9 bytes, got {size}"
    board.run("s.buf = bytes(9); s[2] = (1, 2, 3); s.show()")
    assert board.value("bytes(s.buf)") == bytes(6) + b"\1\2\3"


@pytest.mark.parametrize(("frame_bytes", "pixel_bytes"), [(16, 9), (20, 12)])
def test_the_encoder_checks_its_buffers(board, frame_bytes, pixel_bytes):
    board.run(f"s = TM1923(2, 3); s._source.pixels = bytearray({pixel_bytes})")
    message = error(board, f"s._transmitter.encoder.encode(bytearray({frame_bytes}))")
    assert message == "ValueError: wrong buffer size"
