"""Shares the benchmark's rows among processes, and prints its tables."""

import multiprocessing
from collections import ChainMap
from collections.abc import Iterable
from typing import Any

from rich.console import Console
from rich.table import Table

from tmled import effects
from tmled._driver.chips import MAIN_CHIP_NAMES
from tmled_tools.bench import (
    full,
    light,
    limit,
    live,
    measure,
    remotes,
    rows,
    sequences,
    sound,
    standalone,
    web,
)
from tmled_tools.bench.jobs import CAN_FORK, Job, run_jobs
from tmled_tools.bench.table import (
    add_heap,
    add_row,
    full_table,
    light_table,
    limit_table,
    live_table,
    new_table,
    sequences_table,
    sound_table,
    standalone_table,
    web_table,
)
from tmled_tools.sim.images import IMAGES, find_uf2

# The code of each stays in RAM. Five are as in the starter config, and CircuitPython has no room
# for those beside the benchmark's own code.
EFFECTS_A_BOARD = {"micropython": 5, "circuitpython": 1}
# So that each of its boards need not compile this again.
CONTROLLER_CODE = "import tmled.controller as c, tmled; c.Controller(tmled.TM1923(2, 1)).deinit()"


def _run_all(image: str, preload: str, jobs: Iterable[Job]) -> list[Any]:
    return run_jobs((measure.boot, (image, preload)), jobs)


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


def _table_of_groups(image: str) -> Table:
    """Each row beside its peer, which gets a board without tmled's code."""
    table, groups = new_table(), rows.GROUPS[image]()
    ours = "import tmled; tmled.Parallel(tmled.TM1923, [2], 1, gamma=2).deinit()"

    def job(row: rows.Row, length: int) -> Job:
        return measure.measure_row, (row, length, IMAGES[image][1])

    results = iter(_run_all(image, ours, [job(row, g.length) for g in groups for row in g.rows]))
    measured = [(group, [next(results) for _ in group.rows]) for group in groups]
    peers = _run_all(image, "", [job(group.peer, own[0]["length"]) for group, own in measured])
    for (group, own), peer in zip(measured, peers, strict=True):
        add_row(table, image, group.peer, peer, None)
        for row, figures in zip(group.rows, own, strict=True):
            add_row(table, image, row, figures, peer)
    return table


def _add_controller_and_code(table: Table, runtime: str) -> None:
    for case in rows.EFFECTS[runtime]:
        _add_effects(table, runtime, case)
    jobs: list[Job] = [(measure.measure_dimming, (is_smooth,)) for is_smooth in (False, True)]
    jobs += [(measure.measure_import, (case,)) for case in rows.imports(runtime)]
    plain, smooth, *imports = _run_all(runtime, "", jobs)
    wire = rows.WIRES["TM1814"]
    add_row(table, runtime, rows.Row("a tick, plain dimming", "", wire), plain, None)
    add_row(table, runtime, rows.Row("a tick, smooth", "", wire), smooth, plain)
    for heaps in imports:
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


def _sequences(images: list[str]) -> Table:
    cases = [case for case in sequences.CASES if case.image in images]
    with multiprocessing.Pool() as pool:
        results = pool.map(sequences.measure_case, cases, chunksize=1)
    return sequences_table(
        (IMAGES[case.image][1], case.name, figures)
        for case, figures in zip(cases, results, strict=True)
    )


def _sound(runtimes: list[str]) -> Table:
    cases = [case for case in sound.CASES if case[0] in runtimes]
    with multiprocessing.Pool() as pool:
        results = pool.starmap(sound.measure_case, cases, chunksize=1)
    return sound_table((*case, figures) for case, figures in zip(cases, results, strict=True))


def _full(image: str) -> Table:
    run_jobs(
        (full.full_board, (image,)), [(full.check_crossfade, each) for each in full.CROSSFADES]
    )
    cases = [(name, None) for name in effects.names()] + full.CROSSFADES
    results = run_jobs(
        (full.full_board, (image,)), [(full.frames_a_second, case) for case in cases]
    )
    return full_table(full.LANES[image], dict(zip(cases, results, strict=True)))


def bench(console: Console, images: list[str]) -> None:
    """It has no rows for CircuitPython on the Pico 2."""
    names = ", ".join(find_uf2(image).name for image in images)
    console.print(f"Emulating {names}. This takes some minutes.")
    if limited := [image for image in images if IMAGES[image][0] != "pico2"]:
        console.print(_limit(limited))
        console.print(_sequences(limited))
    if "micropython_w" in images:
        console.print(_live())
        console.print(_web())
        errors = ", ".join(f"{each:.0f}" for each in remotes.worst_errors_ms())
        console.print(f"MultiSync's remotes were at most {errors} ms from the player.")
    if "micropython_2" in images:
        console.print(_full("micropython_2"))
        console.print(_table_of_groups("micropython_2"))
    if not (runtimes := [name for name in images if IMAGES[name][0] == "pico"]):
        return
    console.print(_standalone(runtimes))
    console.print(_sound(runtimes))
    if "micropython" in runtimes:
        console.print(_full("micropython"))
    cases = [(chip, is_smooth) for chip in MAIN_CHIP_NAMES for is_smooth in (False, True)]
    console.print(light_table((*case, light.measure_light(*case)) for case in cases))
    for runtime in runtimes:
        table = _table_of_groups(runtime)
        _add_controller_and_code(table, runtime)
        console.print(table)
