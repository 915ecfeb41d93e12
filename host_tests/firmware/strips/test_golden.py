"""The frames in golden/, which are worked out from the datasheets."""

import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from support import PINS

CASES = [
    pytest.param(path.stem, case, id=f"{path.stem}-{name}")
    for path in sorted(Path(__file__).with_name("golden").glob("*.toml"))
    for name, case in tomllib.loads(path.read_text()).items()
]
every_case = pytest.mark.parametrize(("chip", "case"), CASES)


def as_bits(data):
    return "".join(f"{byte:08b}" for byte in data)


@every_case
@pytest.mark.runs_on(*PINS)
@pytest.mark.smoke
def test_on_the_pin(board, chip, case):
    board.run(case["code"] + "; s.show()")
    board.run_ms(2)
    probe = board.probe(2)
    board.run_ms(
        20 if chip in ("TM1825", "TM1829") else 3
    )  # long enough for its currents to come round
    kind = "TM1825 high speed" if "high_speed" in case["code"] else chip
    frames = probe.chain(kind, 1).frames[1:]  # the probe joined in the middle of the first
    assert {frame.bits for frame in frames} == {as_bits(bytes.fromhex(f)) for f in case["frames"]}
    assert [fault for frame in frames for fault in frame.faults()] == []


@every_case
@pytest.mark.runs_on("unix")
def test_from_the_encoder(board, chip, case):
    board.run(case["code"] + "; s.show()")
    sent = board.value("(s._transmitter.line.last_commands, s._transmitter.line.last_frame)")
    for frame, golden in zip(filter(None, sent), case["frames"], strict=True):
        bit_count = int.from_bytes(frame[4:8], "big") + 1
        assert as_bits(frame[8:])[:bit_count] == as_bits(bytes.fromhex(golden))


def test_chips_and_encoder_import_no_hardware():
    script = (
        "import sys, tmled._driver.frames.strip_encoder;"
        "import tmled._driver.frames.lanes_encoder, tmled._driver.chips.tm1825;"
        "print(sorted({'machine', 'rp2', 'micropython', 'tmled._driver.line'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
