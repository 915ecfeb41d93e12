"""What `pip install` brings without the extra, and that it is enough."""

import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions, requires

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tmled_tools.common.project import ROOT

FOR_WORKING_ON_TMLED = ("tmled_tools.bench", "tmled_tools.generate", "on_board", "__main__")
USES = f"""
import importlib, pkgutil, sys, tmled_tools
for module in pkgutil.walk_packages(tmled_tools.__path__, "tmled_tools."):
    if not any(part in module.name for part in {FOR_WORKING_ON_TMLED}):
        importlib.import_module(module.name)

from tmled import TM1814, AdafruitPixels
pixels = AdafruitPixels(TM1814(2, 1, current_ma=16))
pixels.fill(0x808080)
pixels.show()
print(tmled_tools.testing.shown_ma(pixels.strip))

on_circuitpython = " --runtime circuitpython"
for line in ("effects", "init", "validate" + on_circuitpython, "run a.py" + on_circuitpython):
    try:
        tmled_tools.cli.app(line.split(), standalone_mode=False)
    except tmled_tools.common.project.UserError as error:
        print(error)
"""


def brought_packages():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    found, waiting = {"tmled"}, [(text, "") for text in project["dependencies"]]
    while waiting:
        text, extra = waiting.pop()
        wanted = Requirement(text)
        if not wanted.marker or wanted.marker.evaluate({"extra": extra}):
            found.add(canonicalize_name(wanted.name))
            needs = requires(wanted.name) or ()
            waiting += [(need, extra) for need in needs for extra in wanted.extras or [""]]
    return found


def test_it_is_at_most_46_packages_and_none_for_hardware():
    names = brought_packages()
    assert "numpy" in names
    assert len(names) <= 46
    assert [name for name in names if name.startswith(("adafruit", "pyusb", "setuptools"))] == []


def test_the_commands_and_the_classes_need_no_other_package(tmp_path):
    brought = brought_packages()
    others = [
        module
        for module, owners in packages_distributions().items()
        if not brought & set(map(canonicalize_name, owners))
    ]
    hiding = f"import sys; sys.modules.update(dict.fromkeys({others}))"
    (tmp_path / "a.py").write_text("import adafruit_led_animation")
    printed = subprocess.check_output(
        [sys.executable, "-c", hiding + USES], cwd=tmp_path, text=True
    )
    assert printed.startswith("[(0.0, 0.0, 0.0, 8.0)]")
    assert printed.count("pip install") == 1
    assert printed.endswith("--no-deps adafruit-circuitpython-led-animation\n")
