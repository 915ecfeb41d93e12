"""The backup line of the TM1908 and the TM1914."""

from functools import cache

import pytest

from support import PINS, error, without_repeats
from tmled_tools.common.project import board_data
from tmled_tools.sim.chain import Damage
from tmled_tools.sim.host import HostPico

on_the_pins = pytest.mark.runs_on(*PINS)
BEFORE = [(1, 1, number) for number in range(5)]
AFTER = [(200, number, 7) for number in range(5)]


@on_the_pins
@pytest.mark.parametrize(("backup_pin", "invert"), [(3, False), (0, True), (22, False)])
def test_the_backup_line_has_one_packet_more(board, backup_pin, invert):
    main, backup = board.probe(2), board.probe(backup_pin)
    board.run(f"s = TM1908(2, 2, backup_pin={backup_pin}, invert={invert})")
    board.run("s[:] = [0xFF8000, 0x010203]; s.current_ma = (2, 25, 10); s.show()")
    board.run_ms(1)
    chain = main.chain("TM1908", 2, backup=backup, inverted=invert)
    assert (chain.faults, chain.pwm) == ([], [(255, 128, 0), (1, 2, 3)])
    assert chain.frames[-1].data.hex() == "ffffff000000007f2c" + "ff8000010203"
    first, last = chain.backup_frames[0].data, chain.backup_frames[-1].data
    assert (first[:9].hex(), first[12:]) == ("ffffff000000000000", bytes(6))
    assert (last[:9].hex(), last[12:].hex()) == ("ffffff000000007f2c", "ff8000010203")


@on_the_pins
def test_chips_told_to_use_fdin_get_every_frame_whole(board):
    main, backup = board.probe(2), board.probe(7)
    board.run("""
s = TM1908(2, 30, backup_pin=7, mode="fdin")
for level in range(1, 16):
    s.fill(level); s.show(); s.fill("white")
    sleep_us(level * level % 7 * 130)
""")
    board.run_ms(2)
    chain = main.chain("TM1908", 1, backup=backup)
    assert (chain.faults, chain.chips[0].last_input) == ([], "fdin")
    assert without_repeats(chain.pwm_history) == [[(0, 0, level)] for level in range(16)]
    assert all(frame.data[12:] == frame.data[12:15] * 30 for frame in chain.backup_frames)


@on_the_pins
@pytest.mark.parametrize(
    ("mode", "header", "heard_on"),
    [
        ("auto", "ffffff000000", "din"),
        ("din", "fffffa000005", "din"),
        ("fdin", "fffff500000a", "fdin"),
    ],
)
def test_a_tm1914_takes_a_mode_and_a_backup_line(board, mode, header, heard_on):
    main, backup = board.probe(2), board.probe(7)
    board.run("from tmled import TM1914; s = TM1914(2, 1, backup_pin=7)")
    board.run(f"s.mode = {mode!r}; s.show(); sleep_us(1000); s[0] = 0xFF8000; s.show()")
    board.run_ms(2)
    chain = main.chain("TM1914", 1, backup=backup)
    assert (chain.faults, chain.pwm, chain.chips[0].last_input) == ([], [(255, 128, 0)], heard_on)
    assert chain.frames[-1].data.hex() == header + "ff8000"


@cache
def recording(runtime, backup_pin):
    """Five chips that are shown BEFORE, and from 5 ms on AFTER, for long enough to swap twice."""
    board = HostPico(runtime)
    main, backup = board.probe(2), board.probe(9)
    board.run(f"from tmled import TM1908; s = TM1908(2, 5, backup_pin={backup_pin})")
    board.run(f"s[:] = {BEFORE}; s.show()")
    board.run_ms(5)
    board.run(f"s[:] = {AFTER}; s.show()")
    board.run_ms(330)
    return main.chain("TM1908", 5, backup=backup)


@pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
def test_one_dead_chip_or_a_cut_first_din_is_bridged(runtime):
    healthy = recording(runtime, 9)
    assert (healthy.faults, healthy.pwm) == ([], AFTER)
    for dead in range(5):
        chain = healthy.damaged(Damage(3e6, dead_chips=(dead,)))
        assert chain.pwm == [*AFTER[:dead], BEFORE[dead], *AFTER[dead + 1 :]]
    assert healthy.damaged(Damage(3e6, first_din_cut=True)).pwm == AFTER
    assert healthy.damaged(Damage(0, first_din_cut=True)).pwm == AFTER
    assert healthy.damaged(Damage(3e6, dead_chips=(1, 2))).pwm == AFTER[:1] + BEFORE[1:]


def test_without_a_backup_line_a_cut_loses_the_first_pixel():
    chain = recording("micropython", None).damaged(Damage(3e6, first_din_cut=True))
    assert chain.pwm == BEFORE[:1] + AFTER[1:]


@on_the_pins
@pytest.mark.parametrize(
    ("ending", "left_running"),
    [
        ("s.deinit()", 0),
        ("TM1908(2, 3)", 1),
        ("TM1908(3, 3)", 1),
        ("TM1908(2, 3, backup_pin=3)", 2),
        ("TM1908(3, 3, backup_pin=2)", 2),
        ("TM1908(2, 3, backup_pin=4)", 2),
        ("Parallel(TM1908, [2, 3], 3)", 1),
    ],
)
def test_both_lines_end_in_black_together(board, ending, left_running):
    main, backup = board.probe(2), board.probe(3)
    board.run("from tmled import Parallel; s = TM1908(2, 3, backup_pin=3); s.fill('red'); s.show()")
    board.run(ending)
    board.run_ms(1)
    for probe in (main, backup):
        chain = probe.chain("TM1908", 3)
        assert (chain.faults, chain.pwm) == ([], [(0, 0, 0)] * 3)
    assert len(board.running_state_machines()) == left_running
    assert "deinitialised" in error(board, "s.show()")
    board.run("s.deinit()")
    assert len(board.running_state_machines()) == left_running


@on_the_pins
def test_a_bad_backup_pin_is_refused_before_any_pin_is_driven(board):
    probe = board.probe(2)
    assert error(board, "TM1908(2, 1, backup_pin=2)") == (
        "ValueError: pin and backup_pin are both GPIO 2; choose another"
    )
    message = error(board, "TM1908(2, 1, backup_pin=30)")
    assert message.startswith("ValueError: backup_pin, as a GPIO number")
    assert probe.edges[1:] == []


@pytest.mark.runs_on("mp_host", "mp_firmware")
def test_too_few_channels_for_both_lines_changes_nothing(board):
    probe = board.probe(2)
    others = board_data(board.name)["dma_channels"] - 3
    board.run(f"import rp2; old = TM1908(2, 1); taken = [rp2.DMA() for _ in range({others})]")
    assert "2 free DMA channels" in error(board, "TM1908(2, 1, backup_pin=3)")
    board.run("old.fill(9); old.show()")
    board.run_ms(1)
    assert probe.chain("TM1908", 1).pwm == [(0, 0, 9)]
    board.run("old.deinit()")
    assert "2 free DMA channels" in error(board, "TM1908(2, 1, backup_pin=3)")
    assert (board.running_state_machines(), board.busy_dma_channels()) == ([], [])
