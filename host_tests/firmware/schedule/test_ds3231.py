"""The time from a DS3231, whose model is on the pins of real firmware."""

import pytest

from porch import unix_s
from support import CONTROLLER
from tmled_tools.install import rtc
from tmled_tools.sim.ds3231 import Ds3231

pytestmark = [pytest.mark.runs_on("mp_firmware", "cp_firmware"), pytest.mark.rp2040_only]
BOARD_IMPORTS = CONTROLLER
SHOW = """
show = Controller(TM1923(2, 1))
show.add_preset("clock", "text", text="{year}-{mm}-{day} {time}")
show.play("clock"); show.off()
show.add_schedule([{"at": "18:00", "do": "on"}], timezone="CET-1", rtc={"sda": 6, "scl": 9})
show.tick(); show.tick()
def text():
    return segments_of(show)[0].animation.canvas.text
"""
# 19:47:58 UTC on Monday, 29 March 2027, as the datasheet lays it out.
REGISTERS, MOMENT_S = bytes.fromhex("58 47 19 01 29 03 27"), unix_s("2027-03-29 19:47:58+00:00")


@pytest.mark.parametrize("hour", [0x19, 0x40 | 0x20 | 0x07], ids=["24 hours", "12 hours"])
def test_its_time_starts_the_schedule(roomy_board, hour):
    chip = Ds3231(roomy_board, 6, 9)
    chip.registers[:7], chip.registers[2], chip.registers[0x0F] = REGISTERS, hour, 0x08
    chip.registers[0] = 0x10
    assert roomy_board.run(SHOW) == ""
    assert roomy_board.value("(text(), show.is_on)") == ("2027-03-29 20:47", True)


def test_a_lost_time_is_noticed_and_a_better_one_is_written(roomy_board):
    board = roomy_board
    chip = Ds3231(board, 6, 9)
    chip.registers[:7] = REGISTERS  # which stood still for a while
    assert "has lost it; check its battery" in board.run(SHOW)
    assert board.value("(text()[-5:], show.is_on)") == ("--:--", False)
    board.run(f"show.set_time({MOMENT_S + 86_400})")
    assert (chip.registers[:7].hex(), chip.registers[0x0E:0x10].hex()) == ("58471902300327", "1c08")


def test_flash_sets_it_or_says_that_it_is_missing(roomy_board, monkeypatch):
    board, pins = roomy_board, {"sda": 6, "scl": 9}
    monkeypatch.setattr(rtc.time, "time", lambda: MOMENT_S)
    (warning,) = rtc.set_rtc(board.run, pins)
    assert "no DS3231 answers on GPIO 6 (SDA) and 9 (SCL)" in warning
    chip = Ds3231(board, 6, 9)
    assert (rtc.set_rtc(board.run, pins), chip.registers[:7]) == ([], REGISTERS)
