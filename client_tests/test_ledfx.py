"""LedFx adds the board as a WLED device, and streams to it."""

import pytest
from PIL import Image

from board import BLACK, BLUE, FULL_MA, GREEN, MATRIX, PIXELS, RED, SEGMENTS, SINGLE
from waiting import expect

SIDE = 16
STRIPS = pytest.mark.parametrize("config", [SINGLE, SEGMENTS], ids=["single", "segments"])


def save_picture(path, pixels):
    picture = Image.new("RGB", (SIDE, len(pixels) // SIDE))
    picture.putdata([tuple(255 * each // FULL_MA for each in pixel) for pixel in pixels])
    path.parent.mkdir(exist_ok=True)
    picture.save(path)


@pytest.mark.parametrize(
    ("config", "pixels", "has_white", "rows"),
    [(SINGLE, PIXELS, False, 1), (SEGMENTS, 2 * PIXELS, True, 1), (MATRIX, 256, False, SIDE)],
    ids=["single", "segments", "matrix"],
)
def test_it_imports_the_layout(serve, ledfx, config, pixels, has_white, rows):
    serve(config)
    ledfx.add_board()
    device = ledfx.device()
    assert (device["pixel_count"], device["rgbw_led"]) == (pixels, has_white)
    assert (device["sync_mode"], ledfx.rows()) == ("DDP", rows)


def test_a_picture_is_the_right_way_round_on_a_serpentine_matrix(serve, ledfx):
    """Any mirroring or turn would move the red edge, the green edge or the blue dot."""
    rows = [[GREEN] + [BLACK] * (SIDE - 1) for _ in range(SIDE)]
    rows[0] = [RED] * SIDE
    rows[3][5] = BLUE
    save_picture(ledfx.assets / "corner.png", [pixel for row in rows for pixel in row])
    board = serve(MATRIX)
    ledfx.add_board()
    ledfx.play("gifplayer", image_location="corner.png")
    wired = [row[::-1] if y % 2 else row for y, row in enumerate(rows)]
    expect(board.pixels, [pixel for row in wired for pixel in row])


@STRIPS
def test_a_gradient_runs_from_the_first_pixel_to_the_last(serve, ledfx, config):
    board = serve(config)
    ledfx.add_board()
    gradient = "linear-gradient(90deg, #00ff00 0%, #00ff00 25%, #0000ff 75%, #0000ff 100%)"
    ledfx.play("gradient", gradient=gradient, gradient_roll=0, modulate=False)
    expect(lambda: (board.pixels()[0], board.pixels()[-1]), (GREEN, BLUE))


@STRIPS
def test_the_show_comes_back_after_the_stream(serve, ledfx, config):
    board = serve(config)
    ledfx.add_board()
    board.expect_colors(RED)
    ledfx.play("singleColor", color="#00ff00")
    board.expect_colors(GREEN)
    ledfx.stop()
    board.expect_colors(RED)


def test_home_assistant_can_override_the_stream(adopt, hass, ledfx):
    board, override = adopt(SINGLE), "select.tmled_live_override"
    ledfx.add_board()
    ledfx.play("singleColor", color="#00ff00")
    for option, color in [("0", GREEN), ("2", RED), ("0", GREEN), ("1", RED)]:
        hass.select(override, option)
        board.expect_colors(color)
        assert board.watch(0, 0.2) == {(color,) * PIXELS}
        assert hass.read(override) == option
    ledfx.stop()
    expect(lambda: hass.read(override), "0")  # 1 lasts only as long as the stream
