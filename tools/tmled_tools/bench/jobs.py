"""Shares jobs among processes. Each gets a board that has just booted, although booting is slow."""

import multiprocessing
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any

from tmled_tools.sim.images import IMAGES
from tmled_tools.sim.pico2 import FirmwarePico2
from tmled_tools.sim.repl import FirmwareBoard

Job = tuple[Callable[..., Any], tuple[Any, ...]]  # what to call with a board, and with what else
Boot = tuple[Callable[..., FirmwareBoard], tuple[str, ...]]  # its first argument is the image
CAN_FORK = "fork" in multiprocessing.get_all_start_methods()


def run_jobs(boot: Boot, jobs: Iterable[Job]) -> list[Any]:
    """A Pico is booted once and forked. A Pico 2 is booted in each process, and restored."""
    is_restored = IMAGES[boot[1][0]][0] == FirmwarePico2.name
    if CAN_FORK and not is_restored:
        _booted(boot)
    context = multiprocessing.get_context("fork" if CAN_FORK else None)
    with context.Pool(maxtasksperchild=None if is_restored else 1) as pool:
        return pool.starmap(_work, [(boot, job) for job in jobs], chunksize=1)


@cache
def _booted(boot: Boot) -> FirmwareBoard:
    board = boot[0](*boot[1])
    if isinstance(board, FirmwarePico2):
        board.save()
    return board


def _work(boot: Boot, job: Job) -> Any:
    board, (function, arguments) = _booted(boot), job
    if isinstance(board, FirmwarePico2):
        board.restore()
    return function(board, *arguments)
