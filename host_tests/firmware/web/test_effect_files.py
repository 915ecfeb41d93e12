"""Effects from files beside the config."""

import json

import pytest

from house import BLUE, GREEN, House
from tmled_tools.common.project import UserError
from tmled_tools.install.show import show_files
from tmled_tools.packaging.package import compiled_package, linked_package
from tmled_tools.planning.config import load_config
from tmled_tools.planning.verdict import judge
from tmled_tools.preview.pictures import Preview
from tmled_tools.sim.firmware import FirmwarePico
from tmled_tools.sim.images import find_uf2

WAVES = """# Grün
from tmled import effects

def waves(fx):
    for x in range(fx.width):
        fx[x, 0] = (0, 255, 0)

effects.register("waves", waves)
"""
PRESETS = {"own": {"effect": "Waves"}, "blue": {"effect": "solid", "color": "blue"}}
BROKEN = {
    "waves.py, line 4: SyntaxError": WAVES.replace("(fx):", "(fx)"),
    "waves.py, line 8: NameError": WAVES.replace(", waves)", ", wavs)"),
    "waves.py, line 6: IndexError": WAVES.replace("x, 0]", "x, 1]"),
}


def write_show(folder, source=WAVES, **changes):
    strips = [{"chip": "TM1923", "pin": 2, "pixels": 4}]
    config = {"strips": strips, "effects": ["waves.py"], "presets": PRESETS, "fade_ms": 0}
    (folder / "tmled.json").write_text(json.dumps(config | changes))
    (folder / "waves.py").write_text(source, "utf-8")
    return folder / "tmled.json"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_they_play_and_are_on_the_page(tmp_path, encoding):
    (tmp_path / "waves.py").write_text(WAVES, encoding, newline="\r\n")
    for _ in range(2):  # the second time from the cache
        house = House(tmp_path, effects=["waves.py"], presets=PRESETS, remember=False)
        assert house.values() == [GREEN] * 4
    house.post(ps=2)
    house.post(seg={"fx": house.fx("Waves")})
    assert house.values() == [GREEN] * 4


def test_the_commands_load_and_carry_them(tmp_path):
    config = write_show(tmp_path)
    verdict = judge(config, "pico", "micropython")
    assert (verdict.other_problems, verdict.needed_bytes["effects"] > 0) == ([], True)
    assert Preview(load_config(config, wired=False).controller).picture(0) == [[GREEN] * 4]
    assert show_files(config, "pico", "micropython")["waves.py"] == WAVES.encode()


@pytest.mark.parametrize(
    ("words", "source"),
    [*BROKEN.items(), ("waves.py: it is at most 8192 bytes", WAVES + "#" * 8192)],
    ids=lambda each: each[:32],
)
def test_one_that_fails_is_reported_and_the_other_presets_play(tmp_path, capsys, words, source):
    (problem,) = judge(write_show(tmp_path, source), "pico", "micropython").other_problems
    assert words in problem
    house = House(tmp_path, effects=["waves.py"], presets=PRESETS)
    assert (house.controller.preset, house.values()) == ("blue", [BLUE] * 4)
    assert words in capsys.readouterr().out


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"effects": ["main.py"]}, 'its own use for "main.py"'),
        ({"effects": ["random.py"]}, 'its own use for "random.py"'),
        ({"effects": ["../waves.py"]}, "expected a file's name"),
        ({"effects": ["waves"]}, "the name of a Python file"),
        ({"presets": {"a": {"effect": "wavs"}}}, 'presets.a.effect.*did you mean "waves"'),
        (
            {"presets": {"a": {"segments": {"strip 0": {"effect": "wavs"}}}}},
            "presets.a.segments.strip 0.effect",
        ),
    ],
)
def test_a_mistake_in_the_config_is_still_one(tmp_path, changes, words):
    with pytest.raises(UserError, match=words):
        load_config(write_show(tmp_path, **changes))


@pytest.mark.parametrize(
    "runtime",
    [
        pytest.param(name, marks=getattr(pytest.mark, name))
        for name in ("micropython", "circuitpython")
    ],
)
def test_on_the_firmware_a_good_file_plays_beside_two_that_fail(tmp_path, runtime):
    presets = {name: {"effect": name} for name in ("first", "second", "waves")}
    config = write_show(tmp_path, effects=["a.py", "b.py", "waves.py"], presets=presets)
    sources = list(BROKEN.values())
    (tmp_path / "a.py").write_text(sources[0], "utf-8")
    (tmp_path / "b.py").write_text(sources[2].replace('"waves"', '"second"'), "utf-8")
    package = compiled_package() if runtime == "micropython" else linked_package()
    files = package | show_files(config, "pico", runtime)
    board = FirmwarePico(find_uf2(runtime), files, runtime, to_repl=False)
    board.run_until(lambda: b"b.py, line 6: IndexError" in board.serial or b">>>" in board.serial)
    board.run_ms(600)
    probe = board.probe(2)
    board.run_ms(5)
    assert b"skipped a.py, line " in board.serial
    assert b"b.py, line 6: IndexError" in board.serial
    assert probe.chain("TM1923", 4).pwm == [GREEN] * 4
