"""A release's configs and stored files answer requests and inputs, and light, as they did."""

import json
import shutil
from pathlib import Path

import numpy
import pytest

from released.installation import Installation

SCENARIOS = sorted(path.parent for path in Path(__file__).parent.glob("*/scenarios/*/steps.json"))
ROUNDING_MA = 0.001
COLOR_PALETTE = 1
LOOK_MS = 20  # between two looks at a light that moves


def as_pinned(seen, pinned):
    """`seen` without the keys that `pinned` lacks, and with "*" where that takes any text."""
    if isinstance(pinned, dict) and isinstance(seen, dict):
        return {key: as_pinned(seen[key], pinned[key]) for key in pinned if key in seen}
    if isinstance(pinned, list) and isinstance(seen, list) and len(seen) == len(pinned):
        return list(map(as_pinned, seen, pinned))
    return "*" if pinned == "*" and seen and isinstance(seen, str) else seen


def without_unused_colors(pinned):
    """A segment that draws with a palette used to report a colour that it did not show."""
    if isinstance(pinned, list):
        return list(map(without_unused_colors, pinned))
    if not isinstance(pinned, dict):
        return pinned
    has_palette = pinned.get("fx", "Solid") != "Solid" and pinned.get("pal") != COLOR_PALETTE
    return {
        key: without_unused_colors(value)
        for key, value in pinned.items()
        if not (key == "col" and has_palette)
    }


def has_light(installation, step):
    tolerance_ma = step.get("tolerance_ma", ROUNDING_MA)
    for seen, runs in zip(installation.light_ma(), step["light_ma"], strict=True):
        pinned = [pixel for count, pixel in runs for _ in range(count)]
        if numpy.shape(seen) != numpy.shape(pinned):
            return False
        if not numpy.allclose(seen, pinned, rtol=0, atol=tolerance_ma):
            return False
    return True


def comes_to_light(installation, step):
    for _ in range(step.get("within_ms", 0) // LOOK_MS):
        if has_light(installation, step):
            return True
        installation.board.run_ms(LOOK_MS)
    return has_light(installation, step)


@pytest.mark.parametrize("scenario", SCENARIOS, ids=lambda path: f"{path.parts[-3]}-{path.name}")
def test_a_scenario_goes_as_it_did(scenario, tmp_path, monkeypatch, listeners):
    shutil.copytree(scenario, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    installation = Installation(listeners)
    for number, step in enumerate(json.loads((scenario / "steps.json").read_text("utf-8"))):
        status, answer = installation.act(step)
        what = f"step {number}: {step['what']}"
        assert status == step.get("status"), (what, answer)
        if "answer" in step:
            pinned = without_unused_colors(step["answer"])
            assert as_pinned(answer, pinned) == pinned, what
        if "names" in step:
            assert set(step["names"]) <= set(answer), what
        if "ids" in step:
            assert sorted(int(key) for key in answer if answer[key]) == step["ids"], what
        if "light_ma" in step:
            assert comes_to_light(installation, step), (what, installation.light_ma())
