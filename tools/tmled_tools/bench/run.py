"""Shares the benchmark's rows among processes, and prints its tables."""

import multiprocessing
from collections import ChainMap
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any

from rich.console import Console
from rich.table import Table

from tmled import effects
from tmled._driver.chips import CHIP_NAMES
from tmled_tools.bench import full, light, limit, live, measure, rows, standalone, web
from tmled_tools.bench.table import (
    add_heap,
    add_row,
    full_table,
    light_table,
    limit_table,
    live_table,
    new_table,
    standalone_table,
    web_table,
)
from tmled_tools.sim.firmware import FirmwarePico
from tmled_tools.sim.images import find_uf2

Job = tuple[Callable[..., Any], tuple[Any, ...]]  # what to call with a board, and with what else
CAN_FORK = "fork" in multiprocessing.get_all_start_methods()
# The code of each stays in RAM. Five are as in the starter config, and CircuitPython has no room
# for those beside the benchmark's own code.
EFFECTS_A_BOARD = {"micropython": 5, "circuitpython": 1}
# So that each of its boards need not compile this again.
CONTROLLER_CODE = "import tmled.controller as c, tmled; c.Controller(tmled.TM1923(2, 1)).deinit()"


@cache
def _board(runtime: str, preload: str) -> FirmwarePico:
    board = measure.boot(runtime)
    board.run(preload or "pass")
    return board


def _work(runtime: str, preload: str, job: Job) -> Any:
    function, arguments = job
    return function(_board(runtime, preload), *arguments)


def _run_all(runtime: str, preload: str, jobs: Iterable[Job]) -> list[Any]:
    """Each job gets a board of its own. Booting is slow, so it is a forked copy if it can be."""
    if CAN_FORK:
        _board(runtime, preload)
    with multiprocessing.get_context("fork" if CAN_FORK else None).Pool(maxtasksperchild=1) as pool:
        return pool.starmap(_work, [(runtime, preload, job) for job in jobs], chunksize=1)


def _add_effects(table: Table, runtime: str, case: rows.Effects) -> None:
    names, count = case.names or effects.names(), EFFECTS_A_BOARD[runtime]
    shows = [names[at : at + count] for at in range(0, len(names), count)]
    jobs: list[Job] = [(measure.measure_effects, (case, show, runtime)) for show in shows]
    results, peer = _run_all(runtime, CONTROLLER_CODE * (count == 1), jobs), {}
    if case.peer:
        (peer,) = _run_all(runtime, "", [(measure.measure_row, (case.peer, case.length, runtime))])
        add_row(table, runtime, case.peer, peer, None)
    for name, figures in sorted(ChainMap(*results).items()):
        title = name if case.speed == 1 else f"{name}, speed {case.speed:g}"
        add_row(table, runtime, rows.Row(title, "", rows.WIRES["TM1923"]), figures, peer)


def _add_runtime(table: Table, runtime: str) -> None:
    groups, imports = rows.GROUPS[runtime](), rows.imports(runtime)
    ours = "import tmled; tmled.Parallel(tmled.TM1923, [2], 1, gamma=2).deinit()"

    def job(row: rows.Row, length: int) -> Job:
        return measure.measure_row, (row, length, runtime)

    results = iter(_run_all(runtime, ours, [job(row, g.length) for g in groups for row in g.rows]))
    figures_of = [[next(results) for _ in group.rows] for group in groups]
    sized = [
        (group, figures[0]["length"]) for group, figures in zip(groups, figures_of, strict=True)
    ]
    fresh_jobs: list[Job] = [(measure.measure_import, (case,)) for case in imports]
    fresh_jobs += [job(group.peer, n) for group, n in sized]
    dimming: list[Job] = [(measure.measure_dimming, (is_smooth,)) for is_smooth in (False, True)]
    plain, smooth, *fresh = _run_all(runtime, "", dimming + fresh_jobs)

    peers = iter(fresh[len(imports) :])
    for group, own, peer in zip(groups, figures_of, peers, strict=False):
        add_row(table, runtime, group.peer, peer, None)
        for row, figures in zip(group.rows, own, strict=True):
            add_row(table, runtime, row, figures, peer)
    for case in rows.EFFECTS[runtime]:
        _add_effects(table, runtime, case)
    add_row(
        table, runtime, rows.Row("a tick, plain dimming", "", rows.WIRES["TM1814"]), plain, None
    )
    add_row(table, runtime, rows.Row("a tick, smooth", "", rows.WIRES["TM1814"]), smooth, plain)
    for heaps in fresh[: len(imports)]:
        for name, heap_bytes in heaps.items():
            add_heap(table, runtime, name, heap_bytes)


def _standalone(runtimes: list[str]) -> Table:
    jobs = [(runtime, case) for runtime in runtimes for case in standalone.cases(runtime)]
    with multiprocessing.Pool() as pool:
        results = pool.starmap(standalone.measure_case, jobs, chunksize=1)
    return standalone_table(
        (runtime, case.name, figures)
        for (runtime, case), figures in zip(jobs, results, strict=True)
    )


def _limit(images: list[str]) -> Table:
    jobs = [(image, seed) for image in images for seed in limit.SEEDS]
    with multiprocessing.Pool() as pool:
        results = pool.starmap(limit.measure_seed, jobs, chunksize=1)
    return limit_table((image, result) for (image, _), result in zip(jobs, results, strict=True))


def _live() -> Table:
    if CAN_FORK:
        live.joined_board()
    peers = {case.protocol: case for case in live.CASES}
    jobs = [(case, True) for case in peers.values()] + [(case, False) for case in live.CASES]
    with multiprocessing.get_context("fork" if CAN_FORK else None).Pool(maxtasksperchild=1) as pool:
        results = pool.starmap(live.measure_case, jobs, chunksize=1)
    of_peer = dict(zip(peers, results, strict=False))
    ours = zip(live.CASES, results[len(peers) :], strict=True)
    return live_table((case.name, figures, of_peer[case.protocol]) for case, figures in ours)


def _web() -> Table:
    if CAN_FORK:
        web.serving_board()
    with multiprocessing.get_context("fork" if CAN_FORK else None).Pool(maxtasksperchild=1) as pool:
        results = pool.map(web.measure_case, web.CASES, chunksize=1)
    return web_table(dict(zip(web.CASES, results, strict=True)))


def _full() -> Table:
    if CAN_FORK:
        full.full_board()
    cases = [(name, None) for name in effects.names()] + full.CROSSFADES
    with multiprocessing.get_context("fork" if CAN_FORK else None).Pool(maxtasksperchild=1) as pool:
        results = pool.starmap(full.frames_a_second, cases, chunksize=1)
    return full_table(dict(zip(cases, results, strict=True)))


def bench(console: Console, runtimes: list[str]) -> None:
    names = " and ".join(find_uf2(runtime).name for runtime in runtimes)
    console.print(f"Emulating an RP2040 at 125 MHz with {names}. This takes some minutes.")
    console.print(_limit(runtimes))
    if "micropython_w" in runtimes:
        console.print(_live())
        console.print(_web())
    if not (runtimes := [name for name in runtimes if name != "micropython_w"]):
        return
    console.print(_standalone(runtimes))
    if "micropython" in runtimes:
        console.print(_full())
    cases = [(chip, is_smooth) for chip in CHIP_NAMES for is_smooth in (False, True)]
    console.print(light_table((*case, light.measure_light(*case)) for case in cases))
    for runtime in runtimes:
        table = new_table()
        _add_runtime(table, runtime)
        console.print(table)
