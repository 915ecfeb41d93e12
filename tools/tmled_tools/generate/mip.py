"""Writes package.json, which tells mip where each file is in the checkout and on the board.

The network and live pixels have package-network.json, since their source would fill a Pico. The
kernels that only a RISC-V core loads have package-riscv.json, the further chips have
package-chips.json, the schedule and the timers have package-schedule.json, and the settings page
has package-admin.json. Sequences and sound have one each as well.
"""

import re
from pathlib import Path

from tmled._driver.chips import CHIP_NAMES, MAIN_CHIP_NAMES
from tmled_tools.common.project import ROOT, package_sources
from tmled_tools.packaging.mip import manifest
from tmled_tools.packaging.package import ADMIN_FILES, PAGE

# Each would take a block of a board's small file system, and its MicroPython never loads them.
_NOT_FOR_MICROPYTHON = (
    "circuitpython_",
    "portable.py",
    "types.py",
    "/encoder.py",
    "desktop_network",
    "desktop_pixelbuf",
    "desktop_serial",
    "desktop_tcp",
)
_FOR_A_NETWORK = re.compile(
    r"/(web|wifi|live|streaming)/|(tcp|network|lwip|/(micropython_)?serial|password|secrets)\.py"
    r"|json_strict|presets_(setup|editing)|migration|listening"
)
_FOR_THE_ADMIN = re.compile(r"/_?admin/")
_FOR_SEQUENCES = re.compile(r"/(sequences|lz4)/|sd_card")
_FOR_SOUND = re.compile(r"/(sound|spectrum)/|i2s\.py|_sound\.py")
# Each of the two needs these, which the network has too.
_FOR_EITHER = re.compile(r"/streaming/|/live/(__init__|limits)\.py")
_FOR_SEVERAL = ("sharing_setup.py", "radio.py")
_FOR_A_SCHEDULE = re.compile(r"/schedule/|/timer\.py|_inspection")


def _is_only_for_risc_v(path: Path) -> bool:
    """A viper twin is, unless its folder's `__init__` imports it for an Arm core too."""
    has_twin = path.name == "viper.py" and path.with_name("thumb.py").exists()
    return has_twin and path.with_name("__init__.py").read_text("utf-8").count(".viper import") == 1


def _is_for_sound(path: Path) -> bool:
    hears = path.parent.name == "_builtin" and ".sound" in path.read_text("utf-8")
    return hears or bool(_FOR_SOUND.search(path.as_posix().removeprefix(ROOT.as_posix())))


def _is_for_a_further_chip(path: Path) -> bool:
    return path.stem.upper() in {*CHIP_NAMES} - {*MAIN_CHIP_NAMES} or path.stem.endswith(
        ("long_rests", "series_meter")
    )


def files() -> dict[Path, str]:
    paths = {
        name: path.relative_to(ROOT).as_posix()
        for name, path in package_sources().items()
        if not any(part in name for part in _NOT_FOR_MICROPYTHON)
    }
    shared = {name: path for name, path in paths.items() if _FOR_EITHER.search(name)}
    sharing = {name: paths.pop(name) for name in list(paths) if name.endswith(_FOR_SEVERAL)}
    sequences = {name: paths.pop(name) for name in list(paths) if _FOR_SEQUENCES.search(name)}
    sound = {name: paths.pop(name) for name in list(paths) if _is_for_sound(ROOT / paths[name])}
    admin = {name: paths.pop(name) for name in list(paths) if _FOR_THE_ADMIN.search(name)}
    admin |= {name: f"firmware/{name}" for name in ADMIN_FILES}
    network = {name: paths.pop(name) for name in list(paths) if _FOR_A_NETWORK.search(name)}
    network |= {PAGE: f"firmware/{PAGE}"}
    risc_v = {
        name: paths.pop(name) for name in list(paths) if _is_only_for_risc_v(ROOT / paths[name])
    }
    chips = {name: paths.pop(name) for name in list(paths) if _is_for_a_further_chip(Path(name))}
    schedule = {name: paths.pop(name) for name in list(paths) if _FOR_A_SCHEDULE.search(name)}
    return {
        ROOT / "package-admin.json": manifest(admin),
        ROOT / "package-schedule.json": manifest(schedule | sharing),
        ROOT / "package-sequences.json": manifest(sequences | shared | sharing),
        ROOT / "package-sound.json": manifest(sound | shared | sharing),
        ROOT / "package-chips.json": manifest(chips),
        ROOT / "package-riscv.json": manifest(risc_v),
        ROOT / "package.json": manifest(paths),
        ROOT / "package-network.json": manifest(network | sharing),
    }
