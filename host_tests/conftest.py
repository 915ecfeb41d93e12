"""Tests are written once, as code for a board, and run on each target that they name:

host      CPython, with stand-ins over the emulated PIO and DMA
unix      MicroPython's unix port, with a line that only records frames
firmware  a real UF2 on the emulated Pico
"""

import pytest
from hypothesis import settings

from support import UnixPort, boot
from tmled_tools.sim.host import HostPico

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

TARGETS = {"host": HostPico, "unix": UnixPort, "firmware": boot}
IMPORTS = "import gc, time\nfrom tmled import TM1814, TM1825, TM1908, TM1923, TM1925"


def pytest_generate_tests(metafunc):
    if "target" in metafunc.fixturenames:
        names = metafunc.definition.get_closest_marker("runs_on").args
        marks = {"firmware": [pytest.mark.firmware]}
        metafunc.parametrize("target", [pytest.param(n, marks=marks.get(n, [])) for n in names])


def start(target):
    board = TARGETS[target]()
    board.run(IMPORTS)
    return board


@pytest.fixture
def board(target):
    """A board that has just started, with the five chips imported."""
    board = start(target)
    yield board
    if target == "unix":
        board.close()


@pytest.fixture(scope="session")
def shared_boards():
    boards = {}
    yield boards
    if "unix" in boards:
        boards["unix"].close()


@pytest.fixture
def repl(target, shared_boards):
    """Like `board`, but not restarted between tests. For those that only make `s` on GPIO 2."""
    if target not in shared_boards:
        shared_boards[target] = start(target)
    yield shared_boards[target]
    shared_boards[target].run("TM1923(2, 1).deinit()")
