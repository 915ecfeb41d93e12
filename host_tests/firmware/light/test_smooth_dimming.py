"""Smooth dimming: its figures by the chip models, and its promises on the pin."""

from itertools import pairwise

import pytest

from lamp import CURRENTS_MA, Lamp
from support import CONTROLLER, HOSTS, KINDS, PINS, error, heap_use, make
from tmled import TM1814, TM1825, TM1908, Parallel, TM1908Bank
from tmled.controller import Controller
from tmled.effects import _registry
from tmled_tools.bench.light import measure_light
from tmled_tools.testing import shown_ma

BOARD_IMPORTS = CONTROLLER + "from tmled import Parallel\n"
SMOOTH = "smooth_dimming=True, gamma=2.2"
# What the chips draw for themselves, for each pixel, through a VDD resistor if they take one.
OWN_MA = {"TM1814": 10, "TM1825": 10 / 3, "TM1908": 0.8, "TM1923": 10, "TM1925": 10 / 3}
OWN_MA |= {"TM1829": 4.5, "TM1914": 10, "TM1934": 10, "WS2811": 1.9, "WS2812B": 0.6}
OWN_MA |= {"WS2815": 2.1, "SK6812": 0.65, "SK6812RGBW": 1}
STEPPED = ["TM1814", "TM1825", "TM1825 high speed", "TM1908", "TM1829"]


@pytest.fixture(autouse=True)
def _own_effects(monkeypatch):
    monkeypatch.setattr(_registry, "registered", {})


def test_the_figures_of_60_tm1814_pixels():
    plain, smooth = measure_light("TM1814", False), measure_light("TM1814", True)
    assert (plain["greys"], plain["ratio"]) == (13, 0)
    assert smooth["greys"] >= 100
    assert (smooth["light"], smooth["ratio"]) == pytest.approx((1, 1), abs=0.1)


@pytest.mark.parametrize("chip", CURRENTS_MA)
def test_a_slow_fade_to_off_never_steps_up(chip):
    options = {"current_ma": 18} if len(set(CURRENTS_MA[chip])) > 1 else {}
    picture = [(255, 140, 40), (255, 255, 255), (90, 31, 7)]
    lamp = Lamp(chip, picture + [0] * 57, options, gamma=2.2, smooth_dimming=True)
    lamp.shown()
    lamp.controller.off(400_000)
    seen = [lamp.outputs(t_ms=t_ms)[:12] for t_ms in range(0, 400_001, 2500)]
    for before, after in pairwise(seen):
        assert all(late <= early + 1e-9 for early, late in zip(before, after, strict=True))
    assert not any(seen[-1])
    assert len(set(map(sum, seen))) > 150


@pytest.mark.parametrize(
    ("kind", "longest"),
    {
        "TM1814": (26, 61, 130),
        "TM1825": (12, 36, 84),
        "TM1825 high speed": (27, 75, 168),
        "TM1908": (61, 130, 269),
        "TM1923": (37, 84, 176),
        "TM1925": (36, 84, 174),
    }.items(),
)
def test_a_cycle_has_the_most_frames_that_come_round_90_times_a_second(kind, longest):
    import tmled

    for phases, pixels in zip((8, 4, 2), longest, strict=True):
        for count, expected in ((pixels, phases), (pixels + 1, phases // 2)):
            strip = eval(
                make(kind, f"2, {count}"), vars(tmled) | {kind[:6]: getattr(tmled, kind[:6])}
            )
            Controller(strip, smooth_dimming=True).render(0)
            assert getattr(strip._transmitter.encoder, "phases", 1) == expected, count


def settled(board, probe, kind, pixels, frames):
    """The mean current of each LED over the last `frames` on the pin."""
    board.run_ms(30)
    chain = probe.chain(kind, pixels)
    assert chain.faults == []
    duty = chain.chips[0].duty
    return chain, [
        [sum(duty(frame[at][led]) for frame in chain.pwm_history[-frames:]) / frames * ma
         for led, ma in enumerate(chain.set_ma[at])]
        for at in range(pixels)
    ]  # fmt: skip


@pytest.mark.runs_on(*PINS)
def test_the_cycle_plays_by_itself_with_its_phases_spread(board):
    probe = board.probe(2)
    board.run(f"""
s = TM1814(2, 60, current_ma=18); c = Controller(s, brightness=0.01, {SMOOTH})
c.play("solid", color=(255, 140, 40)); c.tick()
""")
    chain, means = settled(board, probe, "TM1814", 60, 4)
    assert set(chain.set_ma) == {(6.5,) * 4}
    assert means == [means[0]] * 60
    assert means[0][:2] == pytest.approx([0.18, 0.18 * (140 / 255) ** 2.2], rel=0.1)
    greens = [[pixel[1] for pixel in frame] for frame in chain.pwm_history[-4:]]
    assert [(min(each), max(each)) for each in greens] == [(1, 2)] * 4
    assert len(set(map(sum, greens))) == 1
    assert chain.frames[-1].start_ns - chain.frames[-5].start_ns < 1e9 / 90
    assert max(frame.idle_after_ns for frame in chain.frames[-8:]) < 260_000

    board.run("c.deinit()")
    assert set(probe.chain_while_driven("TM1814", 60).pwm) == {(0, 0, 0, 0)}


@pytest.mark.runs_on("mp_firmware")
def test_the_cycle_goes_on_with_interrupts_off(board):
    board.run(f"""
import machine
c = Controller(TM1825(2, 6, current_ma=18), brightness=0.01, {SMOOTH})
c.play("solid", color=(0, 255, 0)); c.tick(); time.sleep_ms(20)
""")
    probe = board.probe(2)
    board.run("""
state, start = machine.disable_irq(), time.ticks_us()
while time.ticks_diff(time.ticks_us(), start) < 30_000: pass
machine.enable_irq(state)
""")
    chain = probe.chain("TM1825", 6)
    assert max(frame.idle_after_ns for frame in chain.frames) < 260_000
    greens = [frame[0][1] for frame in chain.pwm_history[2:]]
    means = {sum(greens[at : at + 16]) / 16 for at in range(len(greens) - 16)}
    assert means == {4.5}  # 255 x 1% x 18 mA over 10 is 4.59, in eighths


@pytest.mark.runs_on(*HOSTS)
@pytest.mark.parametrize("kind", STEPPED)
@pytest.mark.parametrize("pixels", [6, 180])
def test_no_frame_flashes_when_the_currents_step(board, kind, pixels):
    """The picture dims as the brightness rises, so old pixels under new currents would show."""
    probe = board.probe(2)
    board.run(f"""
c = Controller({make(kind, f"2, {pixels}, current_ma=25")}, smooth_dimming=True)
effects.register("even", lambda fx: fx.fill((0, int(255 * (0.3 / c.brightness) ** power), 0)))
power = {1 / 2.2 if kind == "TM1908" else 1}
c.play("even")
for c.brightness in (0.3, 1, 0.3, 0.62, 0.9):
    c.tick(); time.sleep(0.012)
""")
    board.run_ms(15)
    chain = probe.chain(kind, pixels)
    assert chain.faults == []
    assert max(chain.total_ma_history) == pytest.approx(pixels * 0.3 * 25, rel=0.025)
    assert chain.total_ma_history[-1] == pytest.approx(pixels * 0.3 * 25, rel=0.025)
    assert 22.5 <= chain.set_ma[0][1] <= 23


@pytest.mark.runs_on("mp_firmware", "cp_firmware")
def test_a_tm1825_does_not_flash_on_the_firmware(board):
    probe = board.probe(2)
    board.run("""
c = Controller(TM1825(2, 87, current_ma=40), smooth_dimming=True)
for c.brightness, green in ((0.25, 252), (1, 63), (0.25, 252)):
    c.play("solid", color=(0, green, 0)); c.tick(); time.sleep(0.012)
""")
    chain = probe.chain("TM1825", 87)
    assert chain.faults == []
    assert max(chain.total_ma_history) == chain.total_ma_history[-1] == 87 * 10 * 252 / 256


@pytest.mark.runs_on(*HOSTS)
@pytest.mark.parametrize("kind", KINDS)
def test_the_limit_holds_on_every_frame_of_the_cycle(board, kind):
    probe = board.probe(2)
    strip = make(kind, "2, 6" + ", current_ma=20" * (kind in STEPPED))
    own_ma = 6 * OWN_MA[kind.split()[0]]
    allowed_ma = 60 if kind == "WS2815" else 150
    board.run(f"""
s = {strip}; c = Controller(s, power_limit_ma={own_ma + allowed_ma}, {SMOOTH})
for name in ("solid", "sparkle", "rainbow"):
    c.play(name, fade_ms=2, speed=20, palette="candy" if name != "solid" else ["white"])
    for c.brightness in (1, 0.5, 1, 1):
        c.tick()
        if {kind in STEPPED}: s.current_ma = 35 - s.current_ma
""")
    chain = probe.chain(kind, 6)
    assert chain.faults == []
    # A TM1908's own gamma is not known, so the limit has to take it as straight.
    assert (
        (100 if kind == "TM1908" else 0.95 * allowed_ma) < max(chain.total_ma_history) <= allowed_ma
    )


@pytest.mark.parametrize(
    "make_layout",
    [
        lambda: Parallel(TM1814, range(2, 12), [3, 5] * 5, current_ma=20),
        lambda: Parallel(TM1825, [2, 3], 4, current_ma=20),
        lambda: TM1908Bank([2, 3], [4, 5], 3, current_ma=20),
        lambda: TM1908(2, 3, backup_pin=3, current_ma=20),
        lambda: TM1814(2, 500, current_ma=20),
    ],
)
def test_every_layout_dims_smoothly(make_layout):
    layout = make_layout()
    controller = Controller(layout, smooth_dimming=True)
    controller.play("solid", color=(0, 255, 0))
    for controller.brightness in (0.02, 0.77, 0.1, 1):
        controller.tick()
        greens = [pixel[1] for pixel in shown_ma(layout)]
        assert greens == pytest.approx([20 * controller.brightness] * len(greens), rel=0.05)
    assert layout.current_ma == pytest.approx(20, abs=0.1)


def test_pixels_with_currents_of_their_own_keep_them():
    strip = TM1825(2, 2, current_ma=20)
    strip.set_current(1, 40)
    controller = Controller(strip, smooth_dimming=True, brightness=0.5)
    controller.play("solid", color=(0, 200, 0))
    controller.tick()
    assert [pixel[1] for pixel in shown_ma(strip)] == [20 * 100 / 256, 40 * 100 / 256]

    strip = TM1825(2, 2, current_ma=20)
    Controller(strip, smooth_dimming=True)
    with pytest.raises(ValueError, match="set a pixel's before making the controller"):
        strip.set_current(1, 40)


@pytest.mark.runs_on(*HOSTS)
def test_a_strip_that_has_been_replaced_is_not_started_again(board):
    board.run("old = TM1923(2, 1); new = TM1923(2, 1); c = Controller(old, smooth_dimming=True)")
    board.run("new.show()")
    assert "deinitialised or replaced" in error(board, "c.tick()")


@pytest.mark.runs_on("mp_firmware", "cp_firmware")
def test_with_little_ram_the_current_steps_do_alone(board):
    probe = board.probe(2)
    board.run("""
Controller(TM1814(3, 1, current_ma=9), smooth_dimming=True).deinit()  # loads the code
s = TM1814(2, 4, current_ma=26); gc.collect()
hog = None
for _ in range((gc.mem_free() - 25_000) // 112): hog = hog, bytearray(80)  # small, to fit any hole
c = Controller(s, smooth_dimming=True, brightness=0.1)
c.play("solid", color="white"); c.tick(); hog = None
""")
    board.run_ms(5)
    chain = probe.chain("TM1814", 4)
    assert (chain.faults, chain.set_ma[0]) == ([], (6.5,) * 4)
    assert chain.pwm_history[-8:] == [[(101, 101, 101, 0)] * 4] * 8  # 255 x 2.6 mA over 6.5


@pytest.mark.runs_on("mp_firmware", "cp_firmware")
@pytest.mark.parametrize(
    "strips",
    [
        "TM1814(2, 4, current_ma=30), TM1825(3, 87, current_ma=30), TM1908(4, 2, current_ma=9)",
        "Parallel(TM1825, [5, 6], 2, current_ma=30), Parallel(TM1814, [7, 8], 2, current_ma=30)",
    ],
    ids=["strips", "lanes"],
)
def test_a_fade_through_the_steps_allocates_nothing(board, target, strips):
    board.run(
        heap_use(target)
        + f"""
strips = [{strips}]
c = Controller(strips, power_limit_ma=9000, {SMOOTH})
c.play("rainbow"); c.tick(); c.off(40_000)
def frame(t_ms):  # with both loops in it, a function's own call frame would be on the heap
    c.render(t_ms)
    for strip in strips: strip.show()
def frames():
    for t_ms in moments: frame(t_ms)
start = time_ms(c)
moments = start + 9000, start + 39_000, start + 5000
frames()
"""
    )
    assert board.value("heap_use(frames)") == 0
