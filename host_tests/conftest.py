"""Tests are written once, as code for a board, and run on each target that they name:

host      CPython, with stand-ins over the emulated PIO and DMA
unix      MicroPython's unix port, with a line that only records frames
firmware  a real UF2 on the emulated Pico
"""

import os
import traceback
from functools import cache

import pytest
from hypothesis import settings

from support import UnixPort, boot
from tmled_tools.sim.host import HostPico

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

IMPORTS = "import gc, time\nfrom tmled import TM1814, TM1825, TM1908, TM1923, TM1925"
CAN_FORK = hasattr(os, "fork")


def pytest_generate_tests(metafunc):
    if "target" in metafunc.fixturenames:
        names = metafunc.definition.get_closest_marker("runs_on").args
        marks = {"firmware": [pytest.mark.firmware]}
        metafunc.parametrize("target", [pytest.param(n, marks=marks.get(n, [])) for n in names])


@cache
def booted():
    board = boot()
    board.run(IMPORTS + "\nimport tmled._encoder, tmled._transport, tmled._color_text")
    return board


@pytest.fixture
def board(target):
    """A board that has just started, with the five chips imported."""
    if target == "firmware":
        yield booted() if CAN_FORK else booted.__wrapped__()
        return
    board = UnixPort() if target == "unix" else HostPico()
    board.run(IMPORTS)
    yield board
    if target == "unix":
        board.close()


@pytest.hookimpl(tryfirst=True)
def pytest_pyfunc_call(pyfuncitem):
    """Booting is slow, so the firmware boots once and each test gets a forked copy of it."""
    if not (CAN_FORK and pyfuncitem.funcargs.get("target") == "firmware"):
        return None
    reader, writer = os.pipe()
    if (child := os.fork()) == 0:
        status = 1
        try:
            names = pyfuncitem._fixtureinfo.argnames
            pyfuncitem.obj(**{name: pyfuncitem.funcargs[name] for name in names})
            status = 0
        except BaseException:
            os.write(writer, traceback.format_exc()[-20_000:].encode())
        finally:
            os._exit(status)
    os.close(writer)
    with open(reader, encoding="utf-8") as pipe:
        report = pipe.read()
    if os.waitpid(child, 0)[1]:
        pytest.fail(report or "the forked test crashed", pytrace=False)
    return True
