"""Tests are written once, as code for a board, and run on each target that they name:

mp_host, cp_host          CPython, with a runtime's stand-ins over the emulated PIO and DMA
mp_firmware, cp_firmware  a real MicroPython or CircuitPython UF2 on the emulated Pico, and again on
                          the emulated Pico 2, where the ids are m2_firmware and c2_firmware
mw_firmware               the Pico W's MicroPython, on a network that exists only in the emulator
web_firmware              the same, running the config of bench/web.py
unix                      MicroPython's unix port, with a line that only records frames
"""

import gc
import os
import socket
import traceback

import pytest
from hypothesis import Phase, settings

from support import CONTROLLER, UnixPort, boot, boot_circuitpython, private
from tmled_tools.bench.live import joined_board
from tmled_tools.bench.web import serving_board
from tmled_tools.sim.host import HostPico

PHASES = [Phase.generate]  # a failure is shown as it was found: shrinking one can take minutes
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, phases=PHASES)
settings.load_profile("seeded")

IMPORTS = "import gc, time\nfrom tmled import TM1814, TM1825, TM1908, TM1923, TM1925\n"
# Each runtime's way to wait and to tell the time.
CLOCKS = {
    "micropython": "sleep_us, now_us = time.sleep_us, time.ticks_us\n",
    "circuitpython": "from microcontroller import delay_us as sleep_us\n"
    "def now_us(): return time.monotonic_ns() // 1000\n",
}
# Loading is slow on the firmware, so what tests would load late is loaded once.
LATE_MODULES = [
    "_driver.pixels.color_names",
    "_driver.pixels.slices",
    "_driver.strips.backup",
    "_driver.strips.parallel",
]
LATE_MODULES += ["_driver.frames.gamma", "_driver.strips.tm1908"]
LATE_CONTROLLER_MODULES = ["_show.loop", "_features.controls.button", "_show.rendering.power"]
LATE_CONTROLLER_MODULES += [
    "_show.rendering.renderer",
    "_features.controls.setup",
    "_show.setup.parts",
]
LATE_CONTROLLER_MODULES += ["_driver.frames.light", "_kernels.patterns.portable"]
RUNTIMES = {"mp": "micropython", "cp": "circuitpython", "un": "micropython"}
ON_A_PICO_2 = {"mp_firmware": "micropython_2", "cp_firmware": "circuitpython_2"}
CAN_FORK = hasattr(os, "fork")


def pytest_generate_tests(metafunc):
    if "target" in metafunc.fixturenames:
        marks = {"mp_firmware": pytest.mark.micropython, "cp_firmware": pytest.mark.circuitpython}
        marks["mw_firmware"] = marks["web_firmware"] = pytest.mark.micropython_w
        names = metafunc.definition.get_closest_marker("runs_on").args
        targets = [pytest.param(name, marks=marks.get(name, ())) for name in names]
        for name in names:
            if name in ON_A_PICO_2 and suits_a_pico_2(name, metafunc.definition):
                mark = getattr(pytest.mark, ON_A_PICO_2[name])
                targets.append(pytest.param(name, marks=mark, id=f"{name[0]}2_firmware"))
        metafunc.parametrize("target", targets)


def suits_a_pico_2(target, test):
    """CircuitPython is slow to emulate there, and gets only the smoke tests."""
    is_wanted = target == "mp_firmware" or test.get_closest_marker("smoke")
    return is_wanted and not test.get_closest_marker("rp2040_only")


def board_imports(module):
    return getattr(module, "BOARD_IMPORTS", "")


def pytest_collection_modifyitems(items):
    """A booted board serves the drivers' tests, and then gets the controller for the others."""
    items.sort(
        key=lambda item: (image_of(item), bool(image_of(item) and board_imports(item.module)))
    )


@pytest.fixture(autouse=True, scope="module")
def _quick_collections():
    """Board code calls gc.collect() freely, and each call would walk all that pytest holds."""
    gc.collect()
    gc.freeze()


def image_of(item):
    images = [*CLOCKS, *ON_A_PICO_2.values()]
    return next((name for name in images if item.get_closest_marker(name)), "")


def load(board, target, modules):
    board.run("import " + ", ".join(private(target, f"tmled.{name}") for name in modules))


booted = {}  # for each image, a board and whether it has the controller


def firmware_board(target, image, imports):
    """A test works on a forked copy of a Pico. A Pico 2 goes back to where it was saved."""
    runtime, is_restored = RUNTIMES[target[:2]], image in ON_A_PICO_2.values()
    board, has_controller = booted.get(image, (None, True))
    if board and is_restored:
        board.restore()
    if not (board and (CAN_FORK or is_restored)) or (has_controller and not imports):
        board = boot(image=image) if runtime == "micropython" else boot_circuitpython(image)
        has_controller = False
        board.run(IMPORTS + CLOCKS[runtime] + "from tmled import Parallel")
        load(board, target, LATE_MODULES)
    if imports and not has_controller:
        board.run(CONTROLLER)
        load(board, target, LATE_CONTROLLER_MODULES)
    if is_restored:
        board.save()
    booted[image] = board, bool(imports)
    return board


@pytest.fixture
def board(target, request):
    """A board that has just started, with the five chips imported, and a module's BOARD_IMPORTS.

    On a host, its strips have no pins if the module says IS_UNWIRED.
    """
    if booted_once := {"mw_firmware": joined_board, "web_firmware": serving_board}.get(target):
        yield booted_once() if CAN_FORK else booted_once.__wrapped__()
        return
    imports, runtime = board_imports(request.module), RUNTIMES[target[:2]]
    if target.endswith("firmware"):
        yield firmware_board(target, image_of(request.node), imports)
        return
    board = UnixPort() if target == "unix" else HostPico(runtime)
    if getattr(request.module, "IS_UNWIRED", False):
        board.unwire()
    board.run(IMPORTS + CLOCKS[runtime] + imports)
    yield board
    if target == "unix":
        board.close()


@pytest.fixture
def roomy_board(target, request):
    """As `board`, but on CircuitPython with no more loaded than a TM1923 and a module's imports.

    There the code that the other tests share takes half of the heap.
    """
    if target != "cp_firmware":
        return request.getfixturevalue("board")
    board = boot_circuitpython(image_of(request.node))
    board.run(f"import gc; from tmled import TM1923\n{board_imports(request.module)}")
    return board


@pytest.fixture
def free_port():
    with socket.create_server(("127.0.0.1", 0)) as holder:
        return holder.getsockname()[1]


@pytest.hookimpl(tryfirst=True)
def pytest_pyfunc_call(pyfuncitem):
    """Booting is slow, so the firmware boots once and each test gets a forked copy of it."""
    is_firmware = pyfuncitem.funcargs.get("target", "").endswith("firmware")
    if not (CAN_FORK and is_firmware) or image_of(pyfuncitem) in ON_A_PICO_2.values():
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
