"""Describes the public surface in plain values, which can be held against a release's."""

import inspect
import re

import typer

import tmled
from tmled import controller, effects
from tmled_tools import cli, testing
from tmled_tools.common.project import ROOT
from tmled_tools.sim.datasheets import TIMINGS
from tmled_tools.sim.host import HostPico
from tmled_tools.sim.receiver import frames

SPECIAL = {"__init__", "__len__", "__iter__", "__getitem__", "__setitem__", "__enter__", "__exit__"}


def _arguments(function):
    return [
        [each.name, each.kind.name, None if each.default is each.empty else repr(each.default)]
        for each in inspect.signature(function).parameters.values()
    ]


def _members(thing):
    found = {}
    for name in dir(thing):
        if name in SPECIAL or not name.startswith("_"):
            member = getattr(thing, name)
            declared = inspect.getattr_static(thing, name)
            if inspect.ismethod(member):
                found[name] = _arguments(member)
            elif not callable(member):
                is_fixed = isinstance(declared, property) and not declared.fset
                found[name] = "read" if is_fixed else "write"
    return found


def api():
    canvases, lanes = [], tmled.Parallel(tmled.TM1923, [2], 1)
    effects.register("probe", canvases.append)
    show = controller.Controller(lanes)
    show.play("probe")
    show.render(0)
    things = {name: getattr(tmled, name)(3, 1) for name in tmled.__all__}
    things |= {
        "Parallel": lanes,
        "Parallel.strip": lanes.strip,
        "TM1908Bank": tmled.TM1908Bank([4], [5], 1),
        "AdafruitPixels": tmled.AdafruitPixels(tmled.TM1923(6, 1)),
        "Controller": show,
        "Matrix": controller.Matrix(1),
        "canvas": canvases[0],
        "field": canvases[0].hue,
    }
    found = {name: _members(thing) for name, thing in things.items()}
    for name in ("Parallel.strip", "canvas", "field"):  # users are handed these, and make none
        del found[name]["__init__"]
    for module, names in (
        (controller, ("run", "play")),
        (effects, ("names", "palette_names", "register")),
        (testing, ("shown_ma",)),
    ):
        found[module.__name__] = {name: _arguments(getattr(module, name)) for name in names}
    return found


def commands():
    def facts(parameter):
        limits = getattr(parameter, "type", parameter)  # where they are depends on typer's version
        return {
            "spellings": [each for each in parameter.opts if each.startswith("-")],
            "required": parameter.required,
            "default": None if parameter.default is None else str(parameter.default),
            "is_flag": getattr(parameter, "is_flag", False),
            "repeats": parameter.multiple or parameter.nargs == -1,
            "range": [getattr(limits, "min", None), getattr(limits, "max", None)],
        }

    root = typer.main.get_command(cli.app)
    return {
        name: [facts(parameter) for parameter in command.params]
        for name, command in {"": root, **root.commands}.items()
    }


def make_targets():
    return re.findall(r"^([a-z-]+):.*##", (ROOT / "Makefile").read_text(), re.M)


def frames_left_by(code, runtime, kinds, run_ms):
    """The frames that repeat on each pin once `code` has ended or has had `run_ms`, in hex.

    `kinds` has the chip on each GPIO, after a "!" if the line is inverted.
    """
    board = HostPico(runtime)
    board.run_and_interrupt(code, run_ms)
    board.run_ms(15)
    probes = {gpio: board.probe(int(gpio)) for gpio in kinds}
    board.run_ms(25)
    found = {}
    for gpio, kind in kinds.items():
        edges, timing = probes[gpio].seen(kind.startswith("!")), TIMINGS[kind.lstrip("!")]
        whole = list(frames(edges, timing, board.now_ns))[1:]  # the probe joined in mid-frame
        # A TM1825's current frames come too seldom on MicroPython.
        kept = [each for each in whole if not ("TM1825" in kind and each.data[0] == 0xFF)]
        found[gpio] = sorted({each.data.hex() for each in kept})
    return found


def watch_controller(board):
    """A list that gets the controller that a config makes on `board`, and then its strips."""
    package, made = board.module("tmled.controller"), []
    start = package.Controller.__init__

    def watched_start(show, strips, **options):
        made.extend([show, strips])
        start(show, strips, **options)

    package.Controller.__init__ = watched_start
    return made


def meaning(path, runtime="micropython", nvm=b""):
    """What a config sets up, and the current of every LED as each of its presets plays."""
    board = HostPico(runtime)
    board.unwire()
    board.firmware.nvm[: len(nvm)] = nvm
    made = watch_controller(board)
    printed = board.run_and_interrupt(f"import tmled.controller as c; c.run({str(path)!r})", 20)
    show, strips = made
    found = {
        "printed": printed,
        "strips": [repr(strip) for strip in strips],
        "settings": [show.presets, show.preset, show.brightness, show.is_on, show.power_limit_ma],
    }
    show.playlist(None)
    for name in show.presets:
        show.play(name, 0)
        show.render(0)
        for strip in strips:
            strip.show()
        currents = [testing.shown_ma(strip) for strip in strips]
        found[f"preset {name}"] = [[[round(ma, 3) for ma in led] for led in s] for s in currents]
    return found
