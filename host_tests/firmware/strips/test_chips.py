"""A chip is one file of facts, from which its class, its bundle and the tools' tables follow."""

import inspect
import shutil
import subprocess
import sys

import pytest

import tmled
from tmled._driver.chips import CHIP_NAMES, load_chip
from tmled._driver.strips.catalog import load_class
from tmled._driver.strips.strip import Strip
from tmled_tools.common.project import PACKAGE
from tmled_tools.sim.chips import MODELS
from tmled_tools.sim.datasheets import SUPPLIES

NEW_CHIP = """from tmled._driver.chips.chip import Chip

class XY1000Chip(Chip):
    name = "XY1000"
    idle_level = 0
    order = "GRB"
    lowest_ma = highest_ma = 12
    idd_ua = 1000

CHIP = XY1000Chip()
"""
USE_IT = """import sys
from tmled import XY1000
strip = XY1000(2, 1)
strip[0] = (1, 2, 3)
print(strip, strip.byteorder, strip[0], [name for name in sys.modules if "tm18" in name])
"""
LINK = """from pathlib import Path
from tmled_tools.common.files import write_files
from tmled_tools.packaging.linker import Linker, Target
sources = {path.as_posix(): path for path in Path("tmled").rglob("*.py")}
texts = Linker(Target(has_pins=False), sources, most_bytes=1000).link()
write_files({name: text.encode() for name, text in texts.items()}, Path("linked"))
"""


def test_every_file_of_a_chip_is_listed_and_has_a_model():
    files = {path.stem for path in (PACKAGE / "_driver/chips").glob("*.py")} - {"__init__", "chip"}
    assert files == {name.lower() for name in CHIP_NAMES}
    assert set(CHIP_NAMES) == set(MODELS) == set(SUPPLIES)
    assert tmled.__all__ == ("TM1814", "TM1825", "TM1908", "TM1923", "TM1925")


@pytest.mark.parametrize("name", CHIP_NAMES)
def test_a_chip_has_one_class_that_takes_its_options(name):
    chip, kind = load_chip(name), load_class(name)
    assert (chip.name, kind.__name__, kind) == (name, name, getattr(tmled, name))
    assert issubclass(kind, Strip)
    own = set(inspect.signature(kind).parameters) - set(inspect.signature(Strip).parameters)
    # A config cannot ask for the factory test, and it is a bank that takes enable_pins.
    assert own - {"options", "factory_test"} == set(chip.options) - {"enable_pins"}


def test_a_new_chip_is_one_file_and_its_name(tmp_path):
    def python(script, folder):
        command = [sys.executable, "-c", script]
        return subprocess.check_output(command, cwd=folder, text=True).strip()

    chips = shutil.copytree(PACKAGE, tmp_path / "tmled") / "_driver/chips"
    (chips / "xy1000.py").write_text(NEW_CHIP)
    names = chips / "__init__.py"
    names.write_text(names.read_text().replace("CHIP_NAMES = (", 'CHIP_NAMES = ("XY1000", '))
    expected = "XY1000(pin=2, n=1, current_ma=12) GRB (1, 2, 3) []"
    assert python(USE_IT, tmp_path) == expected
    python(LINK, tmp_path)
    assert (tmp_path / "linked/tmled/_xy1000.py").is_file()
    assert python(USE_IT, tmp_path / "linked") == expected
    assert "XY1000, TM1814" in python("from tmled_tools.cli import app; app(['--help'])", tmp_path)
