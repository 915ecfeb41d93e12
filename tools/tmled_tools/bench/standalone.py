"""Measures a board that runs a config by itself: its start, its heap and its flash."""

import json
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from tmled_tools.common.project import board_data
from tmled_tools.install.run_hook import hooked_startup
from tmled_tools.install.show import STARTUP_NAMES, show_files
from tmled_tools.packaging.package import compiled_package, linked_package
from tmled_tools.planning.starter import starter_config
from tmled_tools.sim.datasheets import TIMINGS
from tmled_tools.sim.filesystems import BLOCK_BYTES, used_bytes
from tmled_tools.sim.firmware import FirmwarePico
from tmled_tools.sim.images import find_uf2
from tmled_tools.sim.receiver import frames

GPIO = 2
# As the usual start-up file, but at Ctrl-C it tells the heap, from inside the running show.
REPORTING_STARTUP = hooked_startup("""import gc
def around():
    shows.clear()
    try:
        run()
    finally:
        gc.collect()
        print("in use", gc.mem_alloc())
        print("free", gc.mem_free())
""")
_LANES = {"chip": "TM1923", "pins": list(range(GPIO, GPIO + 8)), "pixels": 1024}


@dataclass(frozen=True)
class Case:
    name: str
    kind: str  # of the chip on the first pin
    config: str
    is_cached: bool = True


def cases(runtime: str) -> list[Case]:
    starter = starter_config()
    found = [
        Case("the starter config", "TM1814", starter),
        Case("the same, at its first boot after an edit", "TM1814", starter, is_cached=False),
    ]
    if runtime == "micropython":
        full = json.dumps(json.loads(starter) | {"strips": [_LANES]})
        found.append(Case("8 x 1,024 pixels", "TM1923", full))
    return found


def installed_files(runtime: str, config: str, board: str = "pico") -> dict[str, bytes]:
    """What `tmled flash` or `tmled uf2` puts on that board."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "tmled.json")
        path.write_text(config, encoding="utf-8")
        show = show_files(path, board, runtime)
    return (compiled_package(board) if runtime == "micropython" else linked_package()) | show


def power_on(runtime: str, files: dict[str, bytes], kind: str) -> tuple[FirmwarePico, float]:
    """The board, and the time at which the first valid frame on its pin has been latched."""
    if runtime == "circuitpython":  # which waits a second more at a boot that has to write this
        first_boot = FirmwarePico(find_uf2(runtime), {"code.py": b""}, runtime)
        files = files | {"boot_out.txt": first_boot.value("open('boot_out.txt', 'rb').read()")}
    board = FirmwarePico(find_uf2(runtime), files, runtime, to_repl=False, in_real_time=True)
    probe = board.probe(GPIO)
    board.run_until(lambda: len(probe.edges) > 2)
    while not (whole := list(frames(probe.edges, TIMINGS[kind], board.now_ns))):
        board.run_ms(2)
    probe.stop()
    if faults := whole[0].faults():
        raise RuntimeError(f"the first frame is not valid: {faults[0]}")
    return board, (whole[0].end_ns + TIMINGS[kind].reset_ns.low) / 1e6


def wait_for_light(board: FirmwarePico, kind: str) -> float:
    """Runs until a frame is not black, and returns the time."""
    header_bytes = 8 if kind == "TM1814" else 0
    probe = board.probe(GPIO)
    while b"tmled:" not in board.serial and b"Traceback" not in board.serial:
        board.run_ms(70 if kind == "TM1923" else 10)
        whole = list(frames(probe.edges, TIMINGS[kind], board.now_ns))[1:]
        if lit := [frame for frame in whole if any(frame.data[header_bytes:])]:
            probe.stop()
            return lit[0].end_ns / 1e6
        del probe.edges[:-1]
    raise RuntimeError(f"the show did not start: {bytes(board.serial)!r}")


def measure_case(runtime: str, case: Case) -> dict[str, float]:
    files = installed_files(runtime, case.config)
    flash_bytes = used_bytes(runtime, files, board_data()[runtime]["filesystem_blocks"])
    files[STARTUP_NAMES[runtime][0]] = REPORTING_STARTUP.encode()
    if not case.is_cached:
        del files["tmled.cache"]
    board, dark_ms = power_on(runtime, files, case.kind)
    lit_ms = wait_for_light(board, case.kind)
    board.type(b"\x03")
    board.expect(b"in use ")
    heap_bytes = int(board.expect(b"\r"))
    return {"dark": dark_ms, "lit": lit_ms, "heap": heap_bytes, "blocks": flash_bytes / BLOCK_BYTES}
