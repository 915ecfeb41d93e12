"""What a strip promises on its pin."""

from itertools import pairwise

import pytest

from support import (
    HOSTS,
    MICROPYTHON,
    PINS,
    error,
    every_kind,
    lit,
    make,
    reset_sent_ns,
    without_repeats,
)
from tmled_tools.sim.datasheets import TIMINGS

pytestmark = pytest.mark.runs_on(*PINS)
SLICES = "class Slices:\n def __getitem__(self, key): return key\n"


def is_current_frame(frame):
    return frame.data[0] == 0xFF


@every_kind
@pytest.mark.parametrize("invert", [False, True])
def test_the_line_starts_idle_and_black_and_never_rests(board, kind, invert):
    probe = board.probe(2)
    board.run(f"s = {make(kind, f'2, 4, invert={invert}')}")
    board.run_ms(8)
    chain = probe.chain(kind, 4, inverted=invert)

    (_, floating), (idle_ns, level), (first_pulse_ns, _) = probe.edges[:3]
    assert (floating, level) == (None, TIMINGS[kind].idle_level ^ invert)
    assert first_pulse_ns - idle_ns >= TIMINGS[kind].reset_ns.low
    assert chain.faults == []
    assert len(chain.pwm_history) > 10
    assert without_repeats(chain.pwm_history) == [[lit(kind, (0, 0, 0))] * 4]
    assert max(frame.idle_after_ns for frame in chain.frames) < reset_sent_ns(kind) + 10_000


@every_kind
def test_frames_never_tear_and_none_is_lost(board, kind):
    probe = board.probe(2)
    board.run(f"""
s = {make(kind, "2, 40")}
for level in range(1, 41):
    s.fill((level, level, level))
    s.show()
    s.fill(0xABCDEF)  # drawn, but never shown
    sleep_us(level * level % 7 * 130)
""")
    board.run_ms(6)
    chain = probe.chain(kind, 40)
    assert chain.faults == []
    assert without_repeats(chain.pwm_history) == [
        [lit(kind, (level,) * 3)] * 40 for level in range(41)
    ]


@pytest.mark.parametrize("kind", ["TM1923", "TM1825"])
def test_show_waits_only_for_a_caller_that_outruns_the_wire(board, target, kind):
    board.run(f"""
s = {kind}(2, 100)  # a frame takes 3.3 ms
def show_us(pause_ms):
    sleep_us(1000 * pause_ms)
    start = now_us()
    s.show()
    return now_us() - start
""")
    pause_ms = 7 if kind == "TM1825" else 4  # a current frame may come in between
    assert max(board.value(f"[show_us({pause_ms}) for _ in range(20)]")) < 1500
    frames = 2 if kind == "TM1825" and target.startswith("cp") else 1
    assert 2900 * frames < board.value("sorted(show_us(0) for _ in range(5))[2]") < 3600 * frames


def test_settings_go_out_with_the_next_show(board):
    probe = board.probe(2)
    board.run("s = TM1908(2, 1); s[0] = (200, 100, 0); s.show()")
    board.run("s.brightness = 0.5; s.current_ma = 25; s.mode = 'din'")
    for pwm, set_ma, mode in (((200, 100, 0), 2, "auto"), ((100, 50, 0), 25, "din")):
        board.run_ms(2)
        chain = probe.chain("TM1908", 1)
        assert (chain.pwm, chain.set_ma, chain.chips[0].mode) == ([pwm], [(set_ma,) * 3], mode)
        board.run("s.show()")


def test_auto_write_shows_every_change(board):
    probe = board.probe(2)
    board.run("s = TM1825(2, 1, auto_write=True)")
    for change, pwm, set_ma in [
        ("s[0] = (2, 4, 6)", (2, 4, 6), 10),
        ("s[-1] = 'blue'", (0, 0, 255), 10),
        ("s[:] = [0x000002]", (0, 0, 2), 10),
        ("s.fill(0x204060)", (32, 64, 96), 10),
        ("s.brightness = 0.5", (16, 32, 48), 10),
        ("s.current_ma = 20", (16, 32, 48), 20),
        ("s.set_current(0, 30)", (16, 32, 48), 30),
    ]:
        board.run(change)
        board.run_ms(3)
        chain = probe.chain("TM1825", 1)
        assert (chain.pwm, chain.set_ma) == ([pwm], [(set_ma,) * 3]), change


def test_tm1825_currents_go_first_and_come_again(board):
    probe = board.probe(2)
    board.run("s = TM1825(2, 3, current_ma=33); s.fill('red'); s.show(); s.set_current(0, 41)")
    board.run_ms(40)
    frames = probe.chain("TM1825", 3).frames
    assert [is_current_frame(frame) for frame in frames[:2]] == [True, False]
    currents = [frame.data for frame in frames if is_current_frame(frame)]
    assert len(currents) >= 3
    assert set(currents) == {bytes.fromhex("FFBDEE") * 3}  # 23 is 10111; 41 mA was never shown


@pytest.mark.sweep
@pytest.mark.runs_on("mp_host")
@pytest.mark.parametrize("pixels", [1029, 4096])  # the longest with 32 slots, and of all
def test_tm1825_currents_come_every_second_at_any_length(board, pixels):
    probe = board.probe(2)
    board.run(f"s = TM1825(2, {pixels})")
    board.run_ms(1130)
    starts = [f.start_ns for f in probe.chain("TM1825", 1).frames if is_current_frame(f)]
    assert len(starts) >= 2
    assert max(later - earlier for earlier, later in pairwise(starts)) <= 1e9


@pytest.mark.runs_on(*MICROPYTHON)
def test_tm1825_currents_keep_coming_while_the_caller_outruns_the_wire(board):
    probe = board.probe(2)
    board.run("s = TM1825(2, 20)\nfor _ in range(100): s.show()")
    places = [at for at, f in enumerate(probe.chain("TM1825", 20).frames) if is_current_frame(f)]
    assert len(places) >= 4
    assert {later - earlier for earlier, later in pairwise(places)} == {32}


def test_new_tm1825_currents_go_whole_and_just_before_their_pixels(board):
    probe = board.probe(2)
    board.run("""
s = TM1825(2, 30)
for step in range(1, 25):
    s.current_ma = 10 + step
    s.fill((step, 0, 0))
    s.show()
    sleep_us(step * step % 11 * 90)
""")
    board.run_ms(5)
    chain = probe.chain("TM1825", 30)
    expected = []
    for step in range(25):
        expected += [(0xFF0000 | step * 0x842).to_bytes(3, "big") * 30, bytes((step, 0, 0)) * 30]
    assert list(dict.fromkeys(frame.data for frame in chain.frames)) == expected
    steps = [
        frame.data[2] >> 1 & 31 if is_current_frame(frame) else frame.data[0]
        for frame in chain.frames
    ]
    assert steps == sorted(steps)
    assert chain.faults == []


def test_set_current_takes_many_pixels_and_current_ma_sets_all_again(board):
    probe = board.probe(2)
    for code, expected in [
        ("s = TM1825(2, 5); s.set_current(range(1, 5, 2), 25)", [10, 25, 10, 25, 10]),
        (f"{SLICES}s.set_current(Slices()[-2:], 30)", [10, 25, 10, 30, 30]),
        ("s.current_ma = 12", [12] * 5),
    ]:
        board.run(code + "; s.show()")
        board.run_ms(3)
        assert probe.chain("TM1825", 5).set_ma == [(each,) * 3 for each in expected]


@every_kind
@pytest.mark.parametrize("invert", [False, True])
def test_deinit_leaves_the_strip_black_and_the_line_still(board, target, kind, invert):
    probe = board.probe(2)
    board.run(f"with {make(kind, f'2, 5, invert={invert}')} as s:\n s.fill(0x102030); s.show()")
    edges = len(probe.edges)
    board.run("s.deinit()")
    board.run_ms(6)
    chain = probe.chain_while_driven(kind, 5, inverted=invert)

    assert len(probe.edges) == edges
    assert chain.faults == []
    black, colored = [lit(kind, (0, 0, 0))] * 5, [lit(kind, (16, 32, 48))] * 5
    assert without_repeats(chain.pwm_history) == [black, colored, black]
    if target.startswith("mp"):
        assert chain.mean_ma == black
        rest_level = 0 if "TM1825" in kind else TIMINGS[kind].idle_level
        assert probe.edges[-1][1] == rest_level ^ invert
    else:
        assert probe.edges[-1][1] is None
    assert error(board, "s.show()").startswith("ValueError: this strip was deinitialised")


@pytest.mark.parametrize("kind", ["TM1825", "TM1908"])
@pytest.mark.parametrize("state_machine", [None, 6])
def test_a_new_strip_takes_over_without_a_glitch(board, kind, state_machine):
    probe = board.probe(2)
    board.run(f"old = {kind}(2, 9); old.fill(0x010101); old.show()")
    board.run(f"new = {kind}(2, 3, state_machine={state_machine}); new.fill(0x020202); new.show()")
    assert "replaced" in error(board, "old.show()")
    board.run("old.deinit()")
    board.run_ms(8)
    chain = probe.chain(kind, 9)
    assert chain.faults == []
    assert chain.pwm == [(2, 2, 2)] * 3 + [(0, 0, 0)] * 6
    assert board.now_ns - probe.edges[-1][0] < 260_000


@pytest.mark.runs_on(*HOSTS)
@pytest.mark.parametrize("ending", ["s.deinit()", "TM1908(2, 40)"])
@pytest.mark.parametrize("after_ms", [0.1, 0.6, 1.1, 1.6, 2.1])
def test_ctrl_c_does_not_leave_a_strip_half_stopped(board, ending, after_ms):
    probe = board.probe(2)
    board.run("s = TM1908(2, 40); s.fill('red'); s.show()")
    board.run_and_interrupt(ending, after_ms)
    board.run_ms(3)
    chain = probe.chain("TM1908", 40)
    assert (chain.faults, chain.pwm) == ([], [(0, 0, 0)] * 40)
    assert bool(board.running_state_machines()) == (ending != "s.deinit()")
    assert "deinitialised" in error(board, "s.show()")


@pytest.mark.runs_on("mp_host", "cp_host")
def test_an_error_of_a_running_line_is_not_taken_for_its_end(board):
    board.run("s = TM1923(2, 1)\ndef fail(): raise ValueError('from the hardware')")
    board.run("s._transmitter.line.is_ready = fail")
    assert error(board, "s.show()") == "ValueError: from the hardware"


def test_drawing_after_deinit_does_not_try_to_show(board):
    board.run("s = TM1923(2, 1, auto_write=True); s.deinit(); s[0] = 5")
    assert board.value("(s[0], s.auto_write)") == ((0, 0, 5), False)


@pytest.mark.parametrize(
    "change",
    ["s[1] = (1, 2, 3)", "s[1] = [1, 2, 3]", "s[1:] = [0x010203]", "early[4:7] = b'\\1\\2\\3'"],
)
def test_any_change_after_a_fill_is_sent(board, change):
    probe = board.probe(2)
    board.run("s = TM1814(2, 2)" + "; early = s.buf" * ("early" in change))
    board.run(f"s.fill((9, 8, 7)); {change}; s.show()")
    board.run_ms(2)
    assert probe.chain("TM1814", 2).pwm == [(9, 8, 7, 0), (1, 2, 3, 0)]


def test_five_chips_run_at_once_with_no_reference_to_them(board):
    kinds = ["TM1814", "TM1825 high speed", "TM1908", "TM1923", "TM1925"]
    probes = [board.probe(gpio) for gpio in range(5)]
    for gpio, kind in enumerate(kinds):
        board.run(f"s = {make(kind, f'{gpio}, 2')}; s.fill(({gpio}, 7, 9)); s.show(); del s")
    board.run("gc.collect(); litter = [bytearray(b'U' * (8 + size)) for size in range(72)]")
    board.run_ms(6)
    for gpio, (kind, probe) in enumerate(zip(kinds, probes, strict=True)):
        chain = probe.chain(kind, 2)
        assert chain.faults == []
        assert chain.pwm == [lit(kind, (gpio, 7, 9))] * 2
        assert board.now_ns - probe.edges[-1][0] < 260_000


@pytest.mark.runs_on("mp_host")
def test_tm1825_currents_are_kept_when_the_dma_address_reads_short_of_its_ring(board):
    """As it does while the ring's last slot is being read, by erratum RP2040-E12."""
    board.run("s = TM1825(2, 3)")
    line, read = board.names["s"]._transmitter.line, board.firmware.read
    register, ring = line._control.registers[0], board.firmware.address_of(line._ring)
    board.firmware.read = lambda address: ring - 4 if address == register else read(address)
    board.run("s.current_ma = 33; s.show()")
    board.firmware.read = read
    probe = board.probe(2)
    board.run_ms(25)
    frames = probe.chain("TM1825", 3).frames[2:]
    assert {frame.data.hex() for frame in frames} == {"ffbdee" * 3, "000000" * 3}
