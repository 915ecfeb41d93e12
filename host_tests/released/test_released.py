"""What users wrote against a release, and what they stored with it, goes on working."""

import json
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from released import describe
from support import EVERYWHERE
from tmled import TM1923, effects
from tmled.effects import _registry

HERE = Path(__file__).parent
RUNTIMES = ["micropython", "circuitpython"]
RELEASES = {"4ae84a9": HERE, "d20aef5": HERE / "d20aef5"}


def pinned(name):
    """The file of that name of each release."""
    parse = tomllib.loads if name.endswith(".toml") else json.loads
    return {release: parse((at / name).read_text("utf-8")) for release, at in RELEASES.items()}


def entries(files):
    return [(release, name) for release, file in files.items() for name in file]


PROGRAMS, API, COMMANDS, MEANINGS = map(
    pinned, ["programs.toml", "api.json", "commands.json", "configs/meanings.json"]
)
NAMES = {release: api.pop("names") for release, api in API.items()}
MAKE_TARGETS = {release: commands.pop("make") for release, commands in COMMANDS.items()}
# With no picture it is withdrawn. With one, a test below runs it with each of its flags.
for commands in COMMANDS.values():
    del commands["image"]
PICTURES = RELEASES["d20aef5"] / "pictures"

for_each_release = pytest.mark.parametrize("release", RELEASES)


@pytest.mark.parametrize(
    ("release", "name", "runtime"),
    [
        (release, name, runtime)
        for release, name in entries(PROGRAMS)
        for runtime in [*RUNTIMES, "desktop"]
        if runtime in PROGRAMS[release][name].get("only_on", RUNTIMES)
    ],
)
@pytest.mark.usefixtures("listeners")
def test_a_documented_program_sends_what_it_did(release, name, runtime, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    program = PROGRAMS[release][name]
    if runtime == "desktop":  # where it has no pins, and asserts its own result
        exec(program["code"], {})
        return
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


@for_each_release
def test_every_member_is_there_and_takes_its_arguments(release, monkeypatch):
    monkeypatch.setattr(_registry, "registered", {})
    today, broken = describe.api(), []
    for owner, members in API[release].items():
        for name, old in members.items():
            new = today[owner].get(name)
            if isinstance(old, list):
                is_kept = isinstance(new, list) and takes_every_call_of(old, new)
            else:
                is_kept = new in (old, "write")
            if not is_kept:
                broken.append((owner, name, old, new))
    assert broken == []


@for_each_release
def test_every_effect_palette_and_colour_keeps_its_name(release):
    names = NAMES[release]
    assert set(names["effects"]) <= set(effects.names())
    assert set(names["palettes"]) <= set(effects.palette_names())
    strip = TM1923(2, 1)
    for name, packed in names["colors"].items():
        strip[0] = name
        assert bytes(strip[0]) == packed.to_bytes(3), name


@pytest.mark.runs_on(*EVERYWHERE)
def test_a_star_takes_the_controllers_names(board):
    board.run("from tmled.controller import *\nfrom tmled.effects import *")
    names = "Controller Matrix play run names palette_names register".split()  # noqa: SIM905
    assert board.value(f"[name for name in {names} if not callable(globals().get(name))]") == []


@pytest.mark.parametrize(("release", "command"), entries(COMMANDS))
def test_a_command_takes_its_arguments_and_flags(release, command):
    old, new = COMMANDS[release][command], describe.commands()[command]
    arguments = [[each for each in either if not each["spellings"]] for either in (old, new)]
    pairs = list(zip(arguments[0], arguments[1][: len(arguments[0])], strict=True))
    flags = {spelling: each for each in new for spelling in each["spellings"]}
    pairs += [(each, flags[spelling]) for each in old for spelling in each["spellings"]]
    for was, now in pairs:
        kept = ("default", "is_flag", "repeats", "range")
        assert [now[key] for key in kept] == [was[key] for key in kept]
    assert sum(each["required"] for each in new) <= sum(each["required"] for each in old)


@pytest.mark.parametrize(
    ("arguments", "written", "expected"),
    [
        ("blink.gif --matrix 4x2", "blink.tmi", "blink.tmi"),
        ("tiles.png --matrix 4x4 -o out.tmi", "out.tmi", "tiles_with_bars.tmi"),
        ("tiles.png --matrix 2x2 --fill --output out.tmi", "out.tmi", "tiles_cropped.tmi"),
    ],
)
def test_a_picture_becomes_the_file_that_it_did(arguments, written, expected, tmp_path):
    shutil.copy(PICTURES / arguments.split()[0], tmp_path)
    command = [sys.executable, "-m", "tmled_tools", "image", *arguments.split()]
    subprocess.run(command, cwd=tmp_path, check=True)
    assert (tmp_path / written).read_bytes() == (PICTURES / expected).read_bytes()


@for_each_release
def test_the_makefile_keeps_its_targets(release):
    assert set(MAKE_TARGETS[release]) <= set(describe.make_targets())


def with_linear_tm1908s(meant):
    """As the changelog says, a TM1908's own gamma of 2.2 no longer bends the brightness."""
    gain, meant = meant["settings"][2] ** (1 - 2.2), dict(meant)
    for key in [key for key in meant if key.startswith("preset ")]:
        meant[key] = [
            [pytest.approx([gain * ma for ma in led], rel=0.015) for led in leds]
            if strip.startswith("TM1908")
            else leds
            for strip, leds in zip(meant["strips"], meant[key], strict=True)
        ]
    return meant


@pytest.mark.parametrize("runtime", RUNTIMES)
@pytest.mark.parametrize(("release", "name"), entries(MEANINGS))
@pytest.mark.usefixtures("listeners")
def test_a_version_1_config_means_what_it_meant(release, name, runtime, tmp_path):
    shutil.copytree(RELEASES[release] / "configs", tmp_path, dirs_exist_ok=True)
    seen, meant = describe.meaning(tmp_path / name, runtime), MEANINGS[release][name]
    if (release, name) == ("4ae84a9", "every_key.json"):
        meant = with_linear_tm1908s(meant)
    assert {key: seen[key] for key in meant} == meant


@pytest.mark.parametrize("runtime", RUNTIMES)
def test_version_1_saved_state_opens_whole(runtime, tmp_path):
    shutil.copytree(HERE / "state", tmp_path, dirs_exist_ok=True)
    if runtime == "circuitpython":
        (tmp_path / "tmled.state").unlink()
    seen = describe.meaning(tmp_path / "tmled.json", runtime, (tmp_path / "nvm.log").read_bytes())
    assert seen["settings"][1:4] == ["blüh", 0.3, False]  # the preset, the brightness, and off
