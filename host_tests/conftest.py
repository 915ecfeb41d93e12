"""Tests are written once, as code for a board, and run on each target that they name:

mp_host, cp_host          CPython, with a runtime's stand-ins over the emulated PIO and DMA
mp_firmware, cp_firmware  a real MicroPython or CircuitPython UF2 on the emulated Pico
unix                      MicroPython's unix port, with a line that only records frames
"""

import os
import traceback
from functools import cache

import pytest
from hypothesis import settings

from support import UnixPort, boot, boot_circuitpython
from tmled_tools.sim.host import HostPico

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

IMPORTS = "import gc, time\nfrom tmled import TM1814, TM1825, TM1908, TM1923, TM1925\n"
# Each runtime's way to wait and to tell the time.
CLOCKS = {
    "micropython": "sleep_us, now_us = time.sleep_us, time.ticks_us\n",
    "circuitpython": "from microcontroller import delay_us as sleep_us\n"
    "def now_us(): return time.monotonic_ns() // 1000\n",
}
LAZY_IMPORTS = "import tmled._color_text, tmled._slices, tmled._backup; from tmled import Parallel"
LAZY_CONTROLLER_IMPORTS = "import tmled.controller._inputs, tmled.controller._power"
RUNTIMES = {"mp": "micropython", "cp": "circuitpython", "un": "micropython"}
CAN_FORK = hasattr(os, "fork")


def pytest_generate_tests(metafunc):
    if "target" in metafunc.fixturenames:
        marks = {"mp_firmware": pytest.mark.micropython, "cp_firmware": pytest.mark.circuitpython}
        names = metafunc.definition.get_closest_marker("runs_on").args
        metafunc.parametrize("target", [pytest.param(n, marks=marks.get(n, ())) for n in names])


@cache
def booted(runtime, imports):
    board = boot() if runtime == "micropython" else boot_circuitpython()
    board.run(IMPORTS + CLOCKS[runtime] + imports)
    # Loading is slow there, so what a test would load late is loaded once.
    board.run(LAZY_CONTROLLER_IMPORTS if imports else LAZY_IMPORTS)
    return board


@pytest.fixture
def board(target, request):
    """A board that has just started, with the five chips imported, and a module's BOARD_IMPORTS."""
    imports = getattr(request.module, "BOARD_IMPORTS", "")
    runtime = RUNTIMES[target[:2]]
    if target.endswith("firmware"):
        yield (booted if CAN_FORK else booted.__wrapped__)(runtime, imports)
        return
    board = UnixPort() if target == "unix" else HostPico(runtime)
    board.run(IMPORTS + CLOCKS[runtime] + imports)
    yield board
    if target == "unix":
        board.close()


@pytest.hookimpl(tryfirst=True)
def pytest_pyfunc_call(pyfuncitem):
    """Booting is slow, so the firmware boots once and each test gets a forked copy of it."""
    if not (CAN_FORK and pyfuncitem.funcargs.get("target", "").endswith("firmware")):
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
