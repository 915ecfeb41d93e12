"""What users wrote against a release, and what they stored with it, goes on working."""

import json
import shutil
import tomllib
from pathlib import Path

import pytest

from released import describe
from support import EVERYWHERE
from tmled import TM1923, effects
from tmled.effects import _registry

HERE = Path(__file__).parent
RUNTIMES = ["micropython", "circuitpython"]
PROGRAMS = tomllib.loads((HERE / "programs.toml").read_text("utf-8"))
API, COMMANDS, MEANINGS = (
    json.loads((HERE / name).read_text("utf-8"))
    for name in ("api.json", "commands.json", "configs/meanings.json")
)
NAMES, MAKE_TARGETS = API.pop("names"), COMMANDS.pop("make")


@pytest.mark.parametrize(
    ("name", "runtime"),
    [
        (name, runtime)
        for name, program in PROGRAMS.items()
        for runtime in RUNTIMES
        if program.get("only_on", runtime) == runtime
    ],
)
def test_a_documented_program_sends_what_it_did(name, runtime):
    program = PROGRAMS[name]
    sent = describe.frames_left_by(program["code"], runtime, program["chips"], 100)
    if "frames" in program:
        assert sent == program["frames"]
    else:  # an animation, which is lit somewhere past its header
        assert any(any(bytes.fromhex(frame)[9:]) for frame in sent["2"])


def takes_every_call_of(old, new):
    """Whether the arguments `new` take each call that `old` did, and mean the same by it."""
    by_position = [each for each in old if each[1].startswith("POSITIONAL")]
    added = [each for each in new if each[0] not in [name for name, _, _ in old]]
    return (
        new[: len(by_position)] == by_position
        and all(each in new for each in old if not each[1].startswith("VAR"))
        and {kind for _, kind, _ in old} <= {kind for _, kind, _ in new}
        and all(default or kind.startswith("VAR") for _, kind, default in added)
    )


def test_every_member_is_there_and_takes_its_arguments(monkeypatch):
    monkeypatch.setattr(_registry, "registered", {})
    today, broken = describe.api(), []
    for owner, members in API.items():
        for name, old in members.items():
            new = today[owner].get(name)
            if isinstance(old, list):
                is_kept = isinstance(new, list) and takes_every_call_of(old, new)
            else:
                is_kept = new in (old, "write")
            if not is_kept:
                broken.append((owner, name, old, new))
    assert broken == []


def test_every_effect_palette_and_colour_keeps_its_name():
    assert set(NAMES["effects"]) <= set(effects.names())
    assert set(NAMES["palettes"]) <= set(effects.palette_names())
    strip = TM1923(2, 1)
    for name, packed in NAMES["colors"].items():
        strip[0] = name
        assert bytes(strip[0]) == packed.to_bytes(3), name


@pytest.mark.runs_on(*EVERYWHERE)
def test_a_star_takes_the_controllers_names(board):
    board.run("from tmled.controller import *\nfrom tmled.effects import *")
    names = "Controller Matrix play run names palette_names register".split()  # noqa: SIM905
    assert board.value(f"[name for name in {names} if not callable(globals().get(name))]") == []


@pytest.mark.parametrize("command", COMMANDS)
def test_a_command_takes_its_arguments_and_flags(command):
    old, new = COMMANDS[command], describe.commands()[command]
    arguments = [[each for each in either if not each["spellings"]] for either in (old, new)]
    pairs = list(zip(arguments[0], arguments[1][: len(arguments[0])], strict=True))
    flags = {spelling: each for each in new for spelling in each["spellings"]}
    pairs += [(each, flags[spelling]) for each in old for spelling in each["spellings"]]
    for was, now in pairs:
        kept = ("default", "is_flag", "repeats", "range")
        assert [now[key] for key in kept] == [was[key] for key in kept]
    assert sum(each["required"] for each in new) <= sum(each["required"] for each in old)


def test_the_makefile_keeps_its_targets():
    assert set(MAKE_TARGETS) <= set(describe.make_targets())


@pytest.mark.parametrize("runtime", RUNTIMES)
@pytest.mark.parametrize("name", MEANINGS)
def test_a_version_1_config_means_what_it_meant(name, runtime, tmp_path):
    path = shutil.copy(HERE / "configs" / name, tmp_path)
    seen = describe.meaning(path, runtime)
    assert {key: seen[key] for key in MEANINGS[name]} == MEANINGS[name]


@pytest.mark.parametrize("runtime", RUNTIMES)
def test_version_1_saved_state_opens_whole(runtime, tmp_path):
    shutil.copytree(HERE / "state", tmp_path, dirs_exist_ok=True)
    if runtime == "circuitpython":
        (tmp_path / "tmled.state").unlink()
    seen = describe.meaning(tmp_path / "tmled.json", runtime, (tmp_path / "nvm.log").read_bytes())
    assert seen["settings"][1:4] == ["blüh", 0.3, False]  # the preset, the brightness, and off
