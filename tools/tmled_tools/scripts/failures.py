"""Words for why a script stopped: whose fault it is, and the way out."""

import re
import shlex
import sys
import traceback
from pathlib import Path

from tmled_tools.common.project import PACKAGE
from tmled_tools.scripts.script import Script
from tmled_tools.sim.stand_ins.importer import LIBRARY_PREFIX
from tmled_tools.sim.stand_ins.runtime import SimulatorLimit

OTHER_DRIVERS = ("neopixel", "neopixel_write", "plasma", "adafruit_tm1814", "adafruit_neopxl8")
MOVING = "it is another LED driver: make the strip with tmled, as docs/moving.md shows"
RUNTIME_OF = {
    **dict.fromkeys(("machine", "rp2", "urandom", "utime"), "micropython"),
    **dict.fromkeys(("analogio", "board", "digitalio", "microcontroller"), "circuitpython"),
    **dict.fromkeys(("rainbowio", "supervisor"), "circuitpython"),
}
RADIO_MODULES = ("bluetooth", "network", "wifi")


def describe(script: Script, error: BaseException) -> str:
    """For a script on the stand-ins."""
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if _is_the_users(script, Path(frame.filename))]
    place = f"{Path(own[-1].filename).name}, line {own[-1].lineno}" if own else script.name
    if not isinstance(error, SimulatorLimit):
        missing = error.name if isinstance(error, ModuleNotFoundError) else None
        return f"{place}: {type(error).__name__}: {error}{_way_to_import(missing)}"
    if str(error).partition(".")[0] in OTHER_DRIVERS:
        return f"{place}: the simulator has no {error}; {MOVING}"
    return (
        f"{place}: a board has {error}, but the simulator does not; "
        "--firmware IMAGE.uf2 runs the script on real firmware, emulated"
    )


def describe_printed(script: Script, printed: str) -> str:
    """For the traceback that the firmware printed. The script is its standard input."""
    places = re.findall(r'File "(?!/?lib/|tmled)([^"]+)", line (\d+)', printed)
    file, line = places[-1] if places else (script.name, "")
    place = script.path.name if file == "<stdin>" else file.lstrip("/")
    reason = printed.strip().splitlines()[-1]
    missing = re.fullmatch(r"ImportError: no module named '([\w.]+)'", reason)
    return f"{place}{line and ', line '}{line}: {reason}{_way_to_import(missing and missing[1])}"


def _way_to_import(module: str | None) -> str:
    if not module or "." in module:
        return ""
    if module in OTHER_DRIVERS:
        return f"; {MOVING}"
    if module in RUNTIME_OF:
        return f"; it belongs to the other runtime: give --runtime {RUNTIME_OF[module]}"
    if module in RADIO_MODULES:
        return "; only a W board has it, and no radio is simulated"
    if module.startswith(LIBRARY_PREFIX):
        # Its dependencies are Blinka and others that stand in for a board, as the simulator does.
        library = module.removeprefix(LIBRARY_PREFIX).replace("_", "-")
        python = shlex.quote(Path(sys.executable).as_posix())
        return (
            f"; install it with: {python} -m pip install --no-deps adafruit-circuitpython-{library}"
        )
    return f"; put {module}.py beside the script, or in lib/ there"


def _is_the_users(script: Script, path: Path) -> bool:
    """The script's folder may hold this very Python and its libraries."""
    others = (PACKAGE, Path(__file__).parents[1], Path(sys.prefix, "lib"), Path(sys.prefix, "Lib"))
    is_other = any(map(path.is_relative_to, others))
    return path == script.path or (path.is_relative_to(script.path.parent) and not is_other)
