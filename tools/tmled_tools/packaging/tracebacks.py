"""Rewrites a board's traceback so that its frames name the source, and not the linked files."""

import re
from dataclasses import dataclass, field
from functools import cache

from tmled_tools.common.project import PACKAGE, module_name
from tmled_tools.packaging.effect_lines import own_place
from tmled_tools.packaging.line_map import LineMap, Origin
from tmled_tools.packaging.linker import ARM_MICROPYTHON, CIRCUITPYTHON, OTHER_MICROPYTHON, Target

# A compiled file is named as a module, or by the last part of that. A frozen one has a
# path, and source has one under lib/.
# Editors and chat programs may have curled the quotes, or changed the spaces.
_FRAME = re.compile(
    r"""File\s+["“”](?P<lib>/?lib/)?(?P<file>tmled(?:[./][\w./]+)?|_\w+)["“”],\s*"""
    r"line\s+(?P<number>\d{1,9}),\s*in\s+(?P<function><\w+>|\w+)"
)


@dataclass
class Translation:
    lines: list[str] = field(default_factory=list)
    frames: int = 0  # of tmled's
    unknown: list[str] = field(default_factory=list)  # those that this tmled does not have


def translate(text: str, runtime: str | None = None, *, is_risc_v: bool = False) -> Translation:
    """With no `runtime`, files in lib/ are taken for CircuitPython's."""
    micropython = OTHER_MICROPYTHON if is_risc_v else ARM_MICROPYTHON
    done = Translation()
    for line in text.splitlines():
        origins = None
        if frame := _FRAME.search(line):
            is_circuitpython = runtime == "circuitpython" or (not runtime and frame["lib"])
            line_map = _line_map(
                CIRCUITPYTHON if is_circuitpython else micropython, not frame["lib"]
            )
            file = "tmled." * frame["file"].startswith("_") + frame["file"]
            origins = line_map.origins(
                *own_place(module_name(file), int(frame["number"])), frame["function"]
            )
            done.frames += 1
            if origins is None:
                done.unknown.append(frame[0])
        done.lines += _frame_lines(frame, origins) if frame and origins else [line]
    return done


@cache
def _line_map(target: Target, is_compiled: bool) -> LineMap:
    return LineMap(target, is_compiled=is_compiled)


def _frame_lines(frame: re.Match[str], origins: list[Origin]) -> list[str]:
    before, after = frame.string[: frame.start()], frame.string[frame.end() :]
    path, numbers = origins[0].line.path, [each.line.number for each in origins]
    name = path.relative_to(PACKAGE.parent).as_posix() if PACKAGE in path.parents else path.name
    place = f"line {numbers[0]}"
    if len(numbers) > 1:
        place = f"one of lines {numbers[0]} to {numbers[-1]}"
    head = f'{before}File "{name}", {place}, in {origins[0].function}{after}'
    return [head, *(f"{' ' * len(before)}  {each.text}" for each in origins)]
