"""What both runtimes say of themselves and their memory: sys, os, gc and micropython."""

import os
import sys
import traceback
from collections import namedtuple
from types import SimpleNamespace
from typing import Any

from tmled_tools.sim.stand_ins.runtime import Runtime

BOUNDLESS_HEAP_BYTES = 1 << 30
Uname = namedtuple("Uname", "sysname nodename release version machine")


def nothing_to_do(*_arguments: object) -> None:
    """For what only tunes the firmware's heap or compiler."""


def as_it_is(value: Any) -> Any:
    return value


def system_modules(
    runtime: Runtime, name: str, version: tuple[Any, ...], platform: str, system: str
) -> dict[str, Any]:
    machine = "{name} with {mcu}".format(**runtime.facts)
    release = ".".join(map(str, version[:3]))
    return {
        "gc": SimpleNamespace(
            collect=nothing_to_do,
            enable=nothing_to_do,
            disable=nothing_to_do,
            isenabled=lambda: True,
            mem_alloc=lambda: 0,
            mem_free=lambda: BOUNDLESS_HEAP_BYTES,
        ),
        "micropython": SimpleNamespace(const=as_it_is),
        "os": _borrowing(
            os,
            uname=lambda: Uname(system, system, release, release, machine),
            sync=nothing_to_do,
        ),
        "sys": _borrowing(
            sys,
            implementation=SimpleNamespace(name=name, version=version, _machine=machine),
            platform=platform,
            version=f"3.4.0; {name} {release}",
            version_info=(3, 4, 0),
            maxsize=(1 << 31) - 1,
            argv=[],
            path=["", "/lib"],
        ),
    }


def print_exception(error: BaseException, file: Any = None) -> None:
    traceback.print_exception(error, file=file or sys.stdout)


def _borrowing(lender: object, **own: object) -> SimpleNamespace:
    """A module of the desktop's, but for the names that it is given."""
    return SimpleNamespace(__getattr__=lambda name: getattr(lender, name), **own)
