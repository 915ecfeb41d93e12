"""Segments, fades, presets and playlists."""

import asyncio

import pytest

from snippets import CODE, FOR_THE_CONTROLLER
from support import CONTROLLER, HOSTS, KINDS, PINS, error, heap_use, linked_name, lit, make, private
from tmled import TM1814, TM1908, TM1923, Parallel, TM1908Bank, effects
from tmled.controller import Controller, Matrix
from tmled.effects import _registry
from tmled_tools.testing import shown_ma

BOARD_IMPORTS = CONTROLLER
BLACK, RED, BLUE = (0, 0, 0), (200, 0, 0), (0, 0, 200)


@pytest.fixture(autouse=True)
def _test_effects(monkeypatch):
    def numbers(fx):
        for index in range(len(fx)):
            fx[index] = (index + 1, fx.width, fx.height)

    monkeypatch.setattr(_registry, "registered", {})
    effects.register("numbers", numbers)
    effects.register("broken", lambda fx: fx.fill("white") or 1 // (fx.t < 100))


def with_presets(pixels=1, **options):
    strip = TM1923(2, pixels)
    controller = Controller(strip, **options)
    for name, blue in (("one", 1), ("two", 2), ("three", 3)):
        controller.add_preset(name, "solid", color=blue)
    return strip, controller


def at(controller, strip, *moments_ms):
    seen = []
    for t_ms in moments_ms:
        controller.render(t_ms)
        seen.append(strip[0])
    return seen


def test_each_segment_has_its_own_effect():
    first, second = TM1923(2, 3), TM1814(3, 1)
    controller = Controller([first, second])
    controller.add_segment("left", 0, 1)
    controller.add_segment("right", 1)
    controller.add_preset("split", segments={"Right": {"effect": "solid", "color": BLUE}})
    controller.play("solid", color=RED)
    controller.play("numbers", segment="right")
    controller.render(0)
    assert (list(first), second[0]) == ([RED, (1, 2, 1), (2, 2, 1)], (*RED, 0))
    controller.play("split")
    controller.render(0)
    assert (list(first), second[0]) == ([BLACK, BLUE, BLUE], (0, 0, 0, 0))


def test_a_crossfade_and_one_that_cuts_into_it():
    strip, controller = with_presets()
    controller.play("solid", color=RED)
    controller.render(5000)
    controller.play("solid", fade_ms=1000, color=BLUE)
    assert at(controller, strip, 5000, 5250, 5500) == [RED, (150, 0, 50), (100, 0, 100)]
    controller.play("solid", fade_ms=400, color=(0, 80, 0))
    assert at(controller, strip, 5500, 5700, 5900) == [(100, 0, 100), (50, 40, 50), (0, 80, 0)]


def test_the_old_effect_goes_on_moving_in_a_crossfade():
    effects.register("clock", lambda fx: fx.fill((fx.t // 10, 0, 0)))
    strip, controller = with_presets()
    controller.play("clock")
    controller.render(1000)
    controller.play("solid", fade_ms=1000, color=0)
    assert at(controller, strip, 1500) == [(75, 0, 0)]


def test_presets_go_round_in_their_order():
    strip, controller = with_presets()
    seen = []
    for step in ["next"] * 4 + ["previous"] * 2:
        getattr(controller, step)()
        seen += [controller.preset, at(controller, strip, 0)[0][2]]
    assert seen == ["one", 1, "two", 2, "three", 3, "one", 1, "three", 3, "two", 2]


def test_a_playlist_keeps_time_at_any_frame_rate():
    for moments_ms in ([999, 1000, 3499, 3500, 4499, 4500], range(0, 4501, 50)):
        strip, controller = with_presets()
        controller.playlist(["one", ("Three", 2.5), "two"], 1)
        for t_ms, (_, _, blue) in zip(moments_ms, at(controller, strip, *moments_ms), strict=True):
            assert blue == (1 if t_ms % 4500 < 1000 else 3 if t_ms < 3500 else 2)
    controller.play("solid", color=9)
    assert at(controller, strip, 9000) == [(0, 0, 9)]


def blues(controller, strip, *seconds):
    return [blue for _, _, blue in at(controller, strip, *[round(1000 * s) for s in seconds])]


@pytest.mark.parametrize(("then", "last"), [(None, 2), ("Three", 3), ("off", 0)])
def test_a_playlist_ends_after_its_rounds(then, last):
    for seconds, expected in [
        ((0, 1, 2, 5.999, 6, 99), [1, 2, 1, 2, last, last]),
        ((4.5, 6), [1, last]),
        ((9999,), [last]),
    ]:
        strip, controller = with_presets()
        controller.playlist(["one", "two"], 1, rounds=3, then=then)
        assert blues(controller, strip, *seconds) == expected
    controller.on()
    assert blues(controller, strip, 9999) == [last or 1]
    controller.restart_playlist()
    assert blues(controller, strip, 9999, 10_004.5, 10_005) == [1, 2, last]


@pytest.mark.parametrize("choose", [Controller.next, lambda controller: controller.play("two")])
@pytest.mark.parametrize(("keep_choice", "later"), [(False, 3), (True, 2)])
def test_a_preset_that_is_picked_by_hand_can_stay(choose, keep_choice, later):
    strip, controller = with_presets()
    controller.playlist(controller.presets, 1, keep_choice=keep_choice)
    choose(controller)
    assert blues(controller, strip, 0.5, 1.5) == [2, later]
    controller.restart_playlist()
    assert blues(controller, strip, 1.5, 2.5) == [1, 2]


def test_a_presets_brightness_scales_the_master_and_fades_with_it():
    strip, controller = with_presets(brightness=0.5)
    controller.add_preset("night", "solid", color=RED, brightness=0.25)

    def sent_at(t_ms):
        controller.render(t_ms)
        strip.show()
        return shown_ma(strip)[0][0] * 256 / 18

    controller.play("night")
    assert (sent_at(0), controller.brightness) == (25, 0.5)
    controller.play("solid", fade_ms=1000, color=RED)
    assert sent_at(0) == 25 < sent_at(500) < sent_at(1000) == 100

    controller.play("solid", color=0)
    controller.play("night", fade_ms=1000)
    assert max(sent_at(t_ms) for t_ms in range(1000, 2001, 50)) == 25


def test_a_playlist_keeps_time_from_a_first_reading_that_is_high():
    strip, controller = with_presets()
    controller.playlist(["one", "two"], 1)
    start_ms = (1 << 29) - 65_536  # where CircuitPython's counter starts
    assert at(controller, strip, start_ms, start_ms + 1000) == [(0, 0, 1), (0, 0, 2)]


@pytest.mark.runs_on(*HOSTS)
def test_playing_on_one_segment_takes_no_time_from_another(board):
    board.run("""
times = []
effects.register("log", lambda fx: times.append(fx.t))
c = Controller(TM1908(2, 2)); c.add_segment("a", 0, 1); c.add_segment("b", 1)
c.play("log", segment="b"); c.tick()
for _ in range(3):
    time.sleep(0.02); c.play("solid", segment="a"); c.tick()
""")
    assert board.value("times") == pytest.approx([0, 20, 40, 60], abs=2)


def test_a_controller_turns_auto_write_off():
    strips = [TM1923(2, 1, auto_write=True), Parallel(TM1923, [3], 1, auto_write=True)]
    Controller(strips)
    assert [strips[0].auto_write, strips[1][0].auto_write] == [False, False]


@pytest.mark.parametrize(
    "options",
    [
        {"brightness": 2},
        {"gamma": 9},
        {"fade_ms": -1},
        {"extract_white": "no"},
        {"gamma": 2, "power_limit_ma": 1},
        {"supply_v": 0},
        {"smooth_dimming": "yes"},
    ],
)
def test_a_refused_controller_leaves_its_strips_as_they_were(options):
    strips = [TM1923(2, 1, auto_write=True), Parallel(TM1923, [3], 1, auto_write=True)]
    for refused in (lambda: Controller(strips, **options), lambda: Controller([*strips, 5])):
        with pytest.raises((ValueError, TypeError)):
            refused()
        assert [(strip.auto_write, strip.gamma) for strip in strips] == [(True, 1)] * 2


def test_a_shuffled_playlist_plays_all_in_each_round_and_none_twice_running():
    strip, controller = with_presets()
    controller.playlist(controller.presets, 1, shuffle=True)
    blues = [blue for _, _, blue in at(controller, strip, *range(500, 120_000, 1000))]
    rounds = {tuple(blues[start : start + 3]) for start in range(0, 120, 3)}
    assert {tuple(sorted(each)) for each in rounds} == {(1, 2, 3)}
    assert len(rounds) > 1
    assert all(blues[place] != blues[place + 1] for place in range(119))


def test_an_effect_that_raises_is_reported_once_and_skipped(capsys):
    strip, controller = with_presets()
    controller.add_preset("bad", "broken")
    controller.play("bad")
    assert at(controller, strip, 0, 100, 200) == [(255, 255, 255), (0, 0, 1), (0, 0, 1)]
    assert controller.preset == "one"
    controller.play("broken")
    assert at(controller, strip, 400, 500) == [BLACK, BLACK]
    lines = capsys.readouterr().out.splitlines()
    assert [line[:53] for line in lines] == [
        'tmled: skipped the effect "broken": ZeroDivisionError'
    ] * 2


def test_when_every_preset_raises_the_strip_is_black_and_the_reports_end(capsys):
    effects.register("hopeless", lambda fx: fx[99])
    strip = TM1923(2, 1)
    controller = Controller(strip)
    for name in "abc":
        controller.add_preset(name, "hopeless")
    controller.play("a")
    assert at(controller, strip, 0, 10, 20) == [BLACK] * 3
    assert capsys.readouterr().out.count("IndexError") == 3


def test_white_extraction():
    strip = TM1814(2, 1)
    controller = Controller(strip, extract_white=True)
    for color, expected in [
        ((200, 120, 90), (110, 30, 0, 90)),
        ((50, 50, 50, 240), (35, 35, 35, 255)),
    ]:
        controller.play("solid", color=color)
        assert at(controller, strip, 0, 1) == [expected] * 2


def test_gamma_knows_that_a_tm1908_has_its_own():
    strips = [TM1923(2, 1), TM1908(3, 1), TM1908Bank([4], [5], 1)]
    Controller(strips, gamma=2.2)
    assert [strip.gamma for strip in strips] == [2.2, 1, 1]
    Controller(strips, gamma=3.3)
    assert [strip.gamma for strip in strips] == pytest.approx([3.3, 1.5, 1.5])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda c: c.play("fyre"), 'no effect or preset "fyre"; did you mean "fire"'),
        (lambda c: c.play("fire", sped=2), 'no setting "sped"; did you mean "speed"'),
        (lambda c: c.play("fire", speed=21), "speed is 0 to 20, got 21"),
        (lambda c: c.play("fire", palette="occean"), 'did you mean "ocean"'),
        (lambda c: c.play("fire", palette=[(1, 0), (0, 0)]), "stops go from 0 up to 1"),
        (lambda c: c.play("fire", colors=[0] * 33), "1 to 32 colours, got 33"),
        (lambda c: c.play("fire", color="red", palette="ice"), "got color and palette"),
        (lambda c: c.play("fire", fade_ms=-1), "fade_ms is 0 to 3600000, got -1"),
        (lambda c: c.play("fire", segment="top"), 'no segment "top"; the choices are strip 0'),
        (lambda c: c.play("text", text="x" * 201), "length of text is 0 to 200, got 201"),
        (lambda c: c.playlist(["one", "tow"]), 'no preset "tow"; did you mean "two"'),
        (lambda c: c.playlist(["one"], 0), "duration_s is 0.1 to 86400, got 0"),
        (lambda c: c.playlist(["one"], rounds=0), "rounds is 1 to 10000, got 0"),
        (lambda c: c.playlist(["one"], then="two"), "give it a number of rounds"),
        (lambda c: c.playlist(["one"], rounds=1, then="of"), 'did you mean "off"'),
        (lambda c: c.add_preset("four", "fire", brightness=2), "brightness is 0 to 1, got 2"),
        (
            lambda c: c.play("fire", loudness=2),
            'no setting "loudness"; the choices are background, brightness, color',
        ),
        (lambda c: c.play("\x1b[2J"), r'no effect or preset "\\u001b\[2J"'),
        (lambda c: c.add_segment("a", 0, 5), "stop is 1 to 4, got 5"),
        (lambda c: c.add_segment("a", matrix=Matrix(3)), "does not have the segment's 4 pixels"),
        (lambda c: c.add_preset("four"), 'the preset "four" needs an effect'),
        (lambda c: setattr(c, "brightness", 2), "brightness is 0 to 1, got 2"),
        (lambda c: setattr(c, "power_limit_ma", 40), "must be over the 40 mA that the chips draw"),
        (lambda c: c.render(1.5), "t_ms is a whole number, got 1.5"),
        (lambda c: Controller("TM1814"), "takes tmled strips, lanes or banks, got 'TM1814'"),
    ],
)
def test_a_bad_call_says_why_and_changes_nothing(call, message):
    strip, controller = with_presets(4)
    controller.play("two")
    with pytest.raises((ValueError, TypeError), match=message):
        call(controller)
    controller.render(0)
    assert (list(strip), controller.preset, len(controller.presets)) == ([(0, 0, 2)] * 4, "two", 3)


def test_segments_may_not_overlap():
    _, controller = with_presets(9)
    controller.add_segment("left", 0, 5)
    with pytest.raises(ValueError, match='4 to 8 overlap the segment "left", which has 0 to 4'):
        controller.add_segment("right", 4)


def test_an_effect_runs_across_lanes():
    lanes = Parallel(TM1923, [2, 3], [1, 2])
    controller = Controller(lanes)
    controller.play("numbers")
    controller.render(0)
    assert [[pixel[0] for pixel in lane] for lane in lanes] == [[1], [2, 3]]


def test_the_asyncio_task_leaves_time_for_others():
    strip, controller = with_presets()

    async def main():
        task = asyncio.create_task(controller.run_async())
        controller.play("two")
        while strip[0] != (0, 0, 2):
            await asyncio.sleep(0)
        controller.stop()
        await task

    asyncio.run(asyncio.wait_for(main(), 30))
    assert strip._transmitter.line.last_frame[8:11] == bytes((0, 0, 2))


@pytest.mark.runs_on(*HOSTS)
@pytest.mark.parametrize("kind", KINDS)
def test_render_sends_nothing_and_tick_shows(board, kind):
    probe = board.probe(2)
    board.run(f"c = Controller({make(kind, '2, 3')}); c.play('solid', color={RED}); c.render(0)")
    for color in (BLACK, RED):
        board.run_ms(3)
        assert probe.chain(kind, 3).pwm == [lit(kind, color)] * 3
        board.run("c.tick()")


@pytest.mark.runs_on(*PINS)
def test_brightness_off_and_on_reach_the_pin(board):
    probe = board.probe(2)
    board.run(f"s = TM1923(2, 4, brightness=0.5); c = Controller(s); c.play('solid', color={RED})")
    for change, t_ms, red in [
        ("c.brightness = 0.5", 0, 50),
        ("c.off(1000)", 500, 25),
        ("", 1000, 0),
        ("c.toggle(); c.brightness = 1", 1000, 100),
    ]:
        board.run(f"{change}\nc.render({t_ms}); s.show()")
        board.run_ms(2)
        chain = probe.chain("TM1923", 4)
        assert (chain.faults, chain.pwm) == ([], [(red, 0, 0)] * 4)


@pytest.mark.runs_on(*PINS)
def test_the_loop_runs_at_the_wires_rate_and_ends_with_ctrl_c(board):
    board.run("""
times = []
effects.register("log", lambda fx: times.append(fx.t))
c = Controller(TM1908(2, 1000)); c.play("log")  # a frame takes 20.2 ms
""")
    board.run_and_interrupt("c.run()", 190)
    times = board.value("times")
    assert (times[-1] - times[2]) / (len(times) - 3) == pytest.approx(20.2, abs=1)


@pytest.mark.runs_on("mp_firmware", "cp_firmware")
def test_a_tick_allocates_nothing_even_in_a_crossfade(roomy_board, target):
    board = roomy_board
    board.run("from tmled import TM1814, TM1908, Parallel")
    # CircuitPython has no RAM for a third chip beside all this.
    first = "TM1814" if target == "cp_firmware" else "TM1825"
    board.run(f"from tmled import {first} as First")
    board.turn_knob(26, 0.3)  # at 0 no first frame would be drawn, and that one may allocate
    board.run(
        heap_use(target)
        + """
strips = [First(2, 6), TM1814(3, 4), Parallel(TM1908, [4, 5], 2)]
c = Controller(strips, power_limit_ma=200, gamma=2.2, fade_ms=5000, extract_white=True)
c.add_preset("a", "rainbow"); c.add_preset("b", "fire")
c.add_button(15); c.add_potentiometer(26); c.playlist(c.presets); c.tick(); c.next(); c.tick()
def frames():
    for _ in range(4):
        c.tick()
        step_once(c)
"""
    )
    assert board.value("heap_use(frames)") == 0
    board.turn_knob(26, 0.7)
    board.run("WATCHES_CALL_FRAMES = False")  # apply() borrows its own, and leaves no garbage
    assert board.value("heap_use(frames)") == 0
    assert board.value("c.brightness") > 0.3


@pytest.mark.runs_on("mp_firmware", "cp_firmware")
def test_an_effect_from_a_users_file_allocates_nothing(board, target):
    module = "tmled.effects._failures"
    board.run(
        heap_use(target)
        + f"""
from {private(target, module)} import {linked_name(target, module, "reporting_lines")} as wrap
effects.register("own", wrap(lambda fx: None, "own.py"))
c = Controller(TM1825(2, 6)); c.play("own"); c.tick()
"""
    )
    assert board.value("heap_use(c.tick)") == 0


@pytest.mark.runs_on("mp_firmware", "cp_firmware")
@pytest.mark.parametrize(
    "change",
    ['c.play("comet"); c.play("hungry")', 'wants.append(MemoryError()); c.play("hungry")'],
    ids=["from a frozen picture", "through black"],
)
def test_the_other_kinds_of_fade_allocate_nothing_either(board, target, change):
    board.run(
        heap_use(target)
        + f"""
wants = []
def hungry(fx):
    if wants:
        raise wants.pop()
effects.register("hungry", hungry)
c = Controller(TM1825(2, 6), fade_ms=5000)
c.play("rainbow"); c.tick(); {change}; c.tick()
"""
    )
    assert board.value("(heap_use(c.tick), wants)") == (0, [])


@pytest.mark.runs_on("mp_host")
@pytest.mark.parametrize(("work_ms", "apart_ms"), [(2, 15.25), (18, 18), (26, 26)])
def test_frames_come_as_fast_as_the_wire_or_the_work_allows(board, work_ms, apart_ms):
    """500 pixels take 15.25 ms, so a wait for each frame's start would make the slow ones 30.5."""
    board.run(f"""
c, starts = Controller(TM1923(2, 500)), []
def draw(fx):
    starts.append(now_us())
    sleep_us({1000 * work_ms})
    if len(starts) > 24:
        c.stop()
effects.register("slow", draw); c.play("slow"); c.run()
""")
    assert board.value("starts[24] - starts[4]") / 20_000 == pytest.approx(apart_ms, abs=0.5)


@pytest.mark.runs_on("mp_host", "mp_firmware")
def test_in_the_background_the_repl_changes_the_show(board):
    probe = board.probe(2)
    board.run("from tmled.controller import play")
    assert error(board, "play('fire')").startswith("RuntimeError: no show is running")
    board.run("c = Controller(TM1923(2, 3)); c.play('rainbow'); c.start(); del c; gc.collect()")
    board.run_ms(60)
    assert len({tuple(frame) for frame in probe.chain("TM1923", 3).pwm_history}) > 3
    board.run(f"play('solid', color={BLUE})")
    board.run_ms(20)
    assert probe.chain("TM1923", 3).pwm == [BLUE] * 3


@pytest.mark.runs_on("mp_firmware")
def test_ctrl_c_reaches_the_users_code_though_it_lands_in_the_background(board):
    board.run("""
frames = 0
def slow(fx):
    global frames
    frames += 1
    for _ in range(4000):  # most of the time
        pass
effects.register("slow", slow)
c = Controller(TM1923(2, 1)); c.play("slow"); c.start()
""")
    for attempt in range(5):
        board.start("while True: pass")
        board.run_ms(21 + 7 * attempt)
        board.type(b"\x03")
        assert b"KeyboardInterrupt" in board.expect(b"\x04>", timeout_ms=200)
    before = board.value("frames")
    board.run_ms(100)
    assert board.value("frames") > before


@pytest.mark.runs_on("mp_firmware")
def test_a_slow_frame_in_the_background_drops_none_of_the_users_callbacks(board):
    board.run("""
import machine
calls = []
def slow(fx):
    if not calls:
        calls.append("frame")
        timer.init(mode=timer.ONE_SHOT, period=45, callback=lambda _: calls.append("timer"))
        start = time.ticks_ms()
        while time.ticks_diff(time.ticks_ms(), start) < 50:
            pass
timer = machine.Timer()
effects.register("slow", slow)
c = Controller(TM1923(2, 1)); c.play("slow"); c.start()
""")
    board.run_ms(70)
    assert board.value("calls") == ["frame", "timer"]


@pytest.mark.runs_on("mp_host")
def test_the_background_goes_on_after_its_own_call_was_dropped(board):
    board.run("times = []; effects.register('log', lambda fx: times.append(fx.t))")
    board.run("c = Controller(TM1908(2, 999)); c.play('log'); c.start()")
    board.run_ms(1)
    min(board.firmware.alarms, key=lambda alarm: alarm.due_ns).cancel()
    board.run_ms(560)
    assert len(board.value("times")) > 2


@pytest.mark.runs_on(*HOSTS, "mp_firmware")
def test_the_asyncio_task_on_a_board(board):
    probe = board.probe(2)
    board.run(f"""
import asyncio
c = Controller(TM1923(2, 1))
async def main():
    task = asyncio.create_task(c.run_async())
    await asyncio.sleep_ms(20)
    c.play("solid", color={RED})
    await asyncio.sleep_ms(30)
    c.stop()
    await task
asyncio.run(main())
""")
    assert probe.chain("TM1923", 1).pwm == [RED]


@pytest.mark.runs_on("cp_host")
def test_circuitpython_has_no_background(board):
    assert "use run() or run_async()" in error(board, "Controller(TM1923(2, 1)).start()")


@pytest.mark.runs_on(*PINS)
@pytest.mark.parametrize("name", FOR_THE_CONTROLLER)
def test_the_snippets_in_the_docs_light_a_strip(board, target, name):
    probe = board.probe(2)
    # A firmware has its code to load, and CircuitPython its quick kernels to compile.
    wait_ms = {"mp_firmware": 900, "cp_firmware": 2000}.get(target, 300)
    printed = board.run_and_interrupt(CODE[name], wait_ms).splitlines()
    assert [line for line in printed if "needs MicroPython on a Pico W" not in line] == []
    board.run_ms(8)
    chain = probe.chain("TM1814" if "TM1814" in CODE[name] else "TM1923", 100)
    assert (chain.faults, any(map(any, chain.pwm))) == ([], True)
