"""Live pixels on a board that also has the API: who has the light, and in what order it is sent."""

import pytest

from house import RED, STRIP, House
from tmled_tools.live.packets import ddp

MARKED_RGB, UNMARKED = 0x0B, 0x00  # DDP's data types, as LedFx and xLights send them
ROWS = [(value, 0, 0) for value in (10, 20, 30, 40)]
SNAKE = STRIP | {"matrix": {"width": 2, "serpentine": True}}


class Stage(House):
    def __init__(self, folder, live=(), **changes):
        super().__init__(folder, live={"protocols": "ddp", "timeout_s": 1, **dict(live)}, **changes)

    def stream(self, duration_ms=100, kind=MARKED_RGB):
        frame = bytes(value for pixel in ROWS for value in pixel)
        for _ in range(0, duration_ms, 50):
            self.datagrams.append(ddp(0, frame, push=True, sequence=0, kind=kind))
            self.run_ms(50)
        return self.values()


@pytest.mark.parametrize(("override", "after_a_pause"), [(1, ROWS), (2, [RED] * 4)])
def test_an_override_takes_the_light_back(tmp_path, override, after_a_pause):
    stage = Stage(tmp_path)
    assert stage.stream() == ROWS
    assert stage.post(lor=override)["lor"] == override
    assert (stage.stream(2000), stage.get("/json/info")["live"]) == ([RED] * 4, False)
    stage.run_ms(1100)
    assert stage.stream() == after_a_pause
    stage.post(lor=0)
    assert stage.stream() == ROWS


def test_hyperion_ends_its_stream_at_once(tmp_path):
    stage = Stage(tmp_path)
    stage.stream()
    stage.post(live=False, tt=0, on=True, udpn={"send": False, "recv": False})
    stage.run_ms(50)
    assert stage.values() == [RED] * 4


@pytest.mark.parametrize(
    ("changes", "kind", "is_in_rows"),
    [
        ({}, MARKED_RGB, True),
        ({}, UNMARKED, False),
        ({"web": False}, MARKED_RGB, False),
        ({"live": {"rows": False}}, MARKED_RGB, False),
        ({"live": {"rows": True}, "web": False}, UNMARKED, True),
    ],
)
def test_a_matrix_is_sent_in_rows_by_those_who_are_told_of_it(tmp_path, changes, kind, is_in_rows):
    on_the_wire = Stage(tmp_path, strips=[SNAKE], **changes).stream(kind=kind)
    assert on_the_wire == ([ROWS[at] for at in (0, 1, 3, 2)] if is_in_rows else ROWS)


def test_only_a_board_that_is_one_matrix_says_so(tmp_path):
    assert Stage(tmp_path, strips=[SNAKE]).get("/json/info")["leds"]["matrix"] == {"w": 2, "h": 2}
    stage = Stage(tmp_path, strips=[SNAKE, STRIP | {"pin": 3}])
    assert ("matrix" in stage.get("/json/info")["leds"], stage.stream()) == (False, ROWS)
