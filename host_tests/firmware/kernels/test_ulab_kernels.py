"""On CircuitPython, ulab gives long strips the bytes that plain code does."""

from random import Random

import pytest

from support import private

pytestmark = pytest.mark.runs_on("cp_firmware")
noise = Random(1).randbytes


@pytest.mark.parametrize("has_room", [True, False])
@pytest.mark.parametrize(("chip", "order"), [("TM1923", "RGB"), ("TM1814", "WGRB")])
def test_a_long_strip_is_dimmed_alike_with_or_without_room_for_ulab(
    board, target, chip, order, has_room
):
    width, probe = len(order), board.probe(2)
    pixels = (bytes(range(256)) * 2)[: 100 * width]
    board.run(f"""import sys
s = {chip}(2, 100, order={order!r}); s.buf = {pixels}; gc.collect()
hog = [bytearray(1000) for _ in range(0 if {has_room} else (gc.mem_free() - 11_000) // 1030)]
""")
    for factor in (77, 255, 256, 0):
        board.run(f"s.brightness = {factor / 256}; s.show()")
        board.run_ms(14)
        assert probe.chain(chip, 100).frames[-1].data[-len(pixels) :] == bytes(
            pixels[at + "RGBW".index(letter)] * factor >> 8
            for at in range(0, len(pixels), width)
            for letter in order
        )
        del probe.edges[:-1]
    module = private(target, "tmled._kernels.circuitpython_vectors")
    assert board.value(f"{module!r} in sys.modules") == has_room


@pytest.mark.runs_on("cp_host", "cp_firmware")
def test_sixteen_long_lanes_each_get_their_own_bytes(board, target):
    """The stand-ins are a build with no ulab."""
    probes = {lane: board.probe(lane) for lane in (0, 7, 8, 15)}
    pixels = noise(16 * 8 * 3)
    board.run("import sys; from tmled import Parallel")
    board.run(f"p = Parallel(TM1923, range(16), 8); p.strip.buf = {pixels}; p.show()")
    board.run_ms(2)
    for lane, probe in probes.items():
        assert probe.chain("TM1923", 8).frames[-1].data == pixels[24 * lane :][:24]
    module = private(target, "tmled._kernels.circuitpython_vectors")
    loaded = board.modules if target == "cp_host" else board.value("list(sys.modules)")
    assert (module in loaded) == (target == "cp_firmware")


@pytest.mark.runs_on("cp_host")
@pytest.mark.parametrize("order", ["RGB", "GRB"])
def test_a_channel_that_goes_dark_under_gamma_keeps_nothing_of_the_frame_before(board, order):
    probe = board.probe(2)
    board.run(f"s = TM1923(2, 2, gamma=2, order={order!r}); s.buf = bytes([255] * 6); s.show()")
    board.run("s[1] = (0, 0, 255); s.show()")
    board.run_ms(2)
    assert probe.chain("TM1923", 2).pwm == [(255, 255, 255), (0, 0, 255)]


@pytest.mark.runs_on("cp_host")
def test_a_long_strip_is_dimmed_without_ulab(board):
    probe = board.probe(2)
    board.run("s = TM1923(2, 100, brightness=0.5); s[99] = (2, 4, 255); s.show()")
    board.run_ms(10)
    assert probe.chain("TM1923", 100).pwm[99] == (1, 2, 127)
