"""State machines, programs and DMA channels: ours come back, and other users' are left alone."""

from pathlib import Path

import pytest

from support import MICROPYTHON, error
from tmled_tools.common.project import board_data

pytestmark = pytest.mark.runs_on(*MICROPYTHON)

CLAIMS = Path(__file__).with_name("claims.py").read_text()


def all_free(board):
    return board_data(board.name)["dma_channels"], 31, 31


def assert_lights(board, gpio, code):
    probe = board.probe(gpio)
    board.run(f"s = {code}; s.fill(0x010203); s.show()")
    board.run_ms(2)
    assert probe.chain("TM1923", 1).pwm == [(1, 2, 3)]


def test_a_script_can_run_again_and_again(board):
    board.run(CLAIMS)
    board.run("for run in range(20): s = (TM1814, TM1825, TM1908)[run % 3](2, 3)")
    assert len(board.running_state_machines()) == 1
    assert board.value("free_dma()") == all_free(board)[0] - 2
    board.run("s.deinit()")
    assert board.value("free()") == all_free(board)
    assert (board.running_state_machines(), board.busy_dma_channels()) == ([], [])


def test_the_program_is_shared_and_goes_with_its_last_user(board):
    board.run(CLAIMS)
    board.run("a = TM1923(2, 1)")
    left = board.value("free_instructions(0)")
    assert left < 31
    board.run("b = TM1814(3, 1)")
    assert board.value("free_instructions(0)") == left
    board.run("a.deinit()")
    assert board.value("free_instructions(0)") == left
    board.run("b.deinit()")
    assert board.value("free()") == all_free(board)


def test_moving_to_another_block_frees_the_first(board):
    board.run(CLAIMS)
    board.run("TM1923(2, 1)")
    assert_lights(board, 2, "TM1923(2, 1, state_machine=5)")
    assert board.running_state_machines() == [5]
    assert board.value("free_instructions(0)") == 31


def test_other_users_keep_what_they_have(board):
    board.run(CLAIMS)
    board.run("occupy(3); occupy(2, run=False); channel = rp2.DMA(); channel.read = 0x1234")
    before = board.value("free()")
    assert_lights(board, 2, "TM1923(2, 1)")
    assert board.running_state_machines() == [1, 3]
    board.run("s.deinit()")
    assert board.running_state_machines() == [3]
    assert board.value("free()") == before
    assert board.value("(theirs[1], channel.read)") == (31, 0x1234)


def test_a_pin_object_stands_for_its_gpio(board):
    board.run(CLAIMS)
    assert_lights(board, 7, "TM1923(machine.Pin(7), 1)")


def test_a_full_block_is_passed_over(board):
    board.run(CLAIMS)
    board.run("rp2.PIO(0).add_program(program(30))")
    assert_lights(board, 2, "TM1923(2, 1)")
    assert board.running_state_machines() == [7]


def test_no_free_state_machine(board):
    board.run(CLAIMS)
    count = 4 * board_data(board.name)["pio_blocks"]
    board.run(f"for number in range({count}): occupy(number, run=number != 5)")
    before, probe = board.value("free()"), board.probe(2)
    message = error(board, "TM1923(2, 1)")
    assert message.startswith("RuntimeError: every state machine is in use")
    assert "state_machine=" in message
    assert "state machine 4 is in use" in error(board, "TM1923(2, 1, state_machine=4)")
    assert (board.value("free()"), len(probe.edges)) == (before, 1)
    assert_lights(board, 2, "TM1923(2, 1, state_machine=5)")


def test_no_free_dma_channel_still_allows_a_takeover(board):
    board.run(CLAIMS)
    board.run("TM1923(2, 1); taken = [rp2.DMA() for _ in range(free_dma() - 1)]")
    before, probe = board.value("free()"), board.probe(3)
    assert error(board, "TM1923(3, 1)").startswith("RuntimeError: a strip needs 2 free DMA")
    assert (board.value("free()"), len(probe.edges)) == (before, 1)
    assert_lights(board, 2, "TM1923(2, 1)")


def test_a_failed_takeover_leaves_the_old_strip_running(board):
    board.run(CLAIMS)
    board.run("occupy(0); old = TM1923(2, 1)")
    assert "in use" in error(board, "TM1814(2, 1, state_machine=0)")
    assert_lights(board, 2, "old")


def test_show_does_not_hang_on_a_stopped_state_machine(board):
    board.run(CLAIMS)
    board.run("s = TM1923(2, 30); rp2.StateMachine(3).active(False)")
    message = error(board, "s.show(); s.show()")
    assert message.startswith("RuntimeError: other code stopped GPIO 2")
    assert_lights(board, 2, "TM1923(2, 1)")
    board.run("rp2.StateMachine(3).active(False); s.deinit()")
    assert board.value("free()") == all_free(board)


def test_a_state_machine_taken_from_us_stays_with_its_new_owner(board):
    board.run(CLAIMS)
    board.run("s = TM1923(2, 30); occupy(3); s.deinit()")
    assert board.running_state_machines() == [3]
    assert board.busy_dma_channels() == []


def test_lanes_take_what_one_strip_does_and_give_it_all_back(board):
    board.run(CLAIMS + "from tmled import Parallel, TM1908Bank")
    for code in [
        "TM1923(2, 1); s = Parallel(TM1923, [2, 3], 1)",
        "s = Parallel(TM1814, range(16), 1)",
        "s = TM1908Bank([2, 3], range(4, 11), 1)",
        "s = TM1923(10, 1)",
    ]:
        board.run(code)
        assert len(board.running_state_machines()) == 1
        assert board.value("free_dma()") == all_free(board)[0] - 2
    board.run("s.deinit()")
    assert board.value("free()") == all_free(board)
