"""What `tmled validate` and `uf2` say of pictures that overflow the flash."""

import json
import re
import struct
from pathlib import Path

import pytest

from made_up_images import firmware


def write_show(*frame_counts):
    """With a picture of 16 x 16 for each count."""
    presets = {}
    for number, count in enumerate(frame_counts):
        header = b"TMI\x01" + struct.pack("<4H", 16, 16, count, 50)
        Path(f"p{number}.tmi").write_bytes(header + b"\x55" * (768 * count))
        presets[f"p{number}"] = {"effect": "image", "image": f"p{number}.tmi"}
    strip = {"chip": "TM1923", "pin": 2, "pixels": 4, "matrix": {"width": 2}}
    Path("tmled.json").write_text(json.dumps({"strips": [strip], "presets": presets}))


def test_they_are_named_and_the_room_that_is_told_is_true(tmled):
    Path("stock.uf2").write_bytes(firmware(board="pico_w", area=(0x12_C000, 212)))
    lines = "validate --board pico_w", "uf2 stock.uf2 --config tmled.json --board pico_w -o out.uf2"
    words = "the pictures take 798,744 bytes (p0.tmi has 399,372, p1.tmi has 399,372), and the"
    for line, refusal in zip(lines, (1, 2), strict=True):
        write_show(520, 520)
        Path("out.uf2").unlink(missing_ok=True)
        status, printed = tmled(line)
        assert (status, words in printed, Path("out.uf2").exists()) == (refusal, True, False)
        room_bytes = int(re.search(r"room for about ([\d,]+)", printed)[1].replace(",", ""))
        frames = (room_bytes - 24) // 768
        write_show(400, frames - 400)
        assert tmled(line)[0] == 0
        write_show(400, frames - 380)
        assert tmled(line)[0] == refusal


@pytest.mark.parametrize(
    ("options", "documented_bytes"),
    [("--board pico_w", 350_000), ("", 1_000_000), ("--runtime circuitpython", 550_000)],
)
def test_a_board_has_the_room_that_the_docs_give(tmled, options, documented_bytes):
    write_show(*[documented_bytes // 768 // 4] * 4)
    assert tmled(f"validate {options}")[0] == 0
    write_show(*[(documented_bytes + 150_000) // 768 // 4] * 4)
    assert "problem   the pictures take" in tmled(f"validate {options}")[1]
