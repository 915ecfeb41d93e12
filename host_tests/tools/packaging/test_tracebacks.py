"""tmled traceback, on made-up frames and on those that the firmware prints."""

import ast
import re
from math import inf

import pytest
import typer
from typer.testing import CliRunner

from tmled_tools.cli.traceback import traceback
from tmled_tools.common.project import PACKAGE, UserError, module_name
from tmled_tools.packaging.effect_lines import shared_file
from tmled_tools.packaging.linker import (
    ARM_MICROPYTHON,
    CIRCUITPYTHON,
    linked_sources,
    package_linker,
)
from tmled_tools.packaging.package import linked_package, matching_package
from tmled_tools.packaging.simplify import statements_in
from tmled_tools.sim.board import BoardError
from tmled_tools.sim.firmware import FirmwarePico
from tmled_tools.sim.images import find_uf2

PICO_MPY = 4870
GAMMA = "tmled/_driver/frames/gamma.py"


def run(*arguments, typed=None):
    app = typer.Typer()
    app.command()(traceback)
    return CliRunner().invoke(app, list(map(str, arguments)), typed, catch_exceptions=False)


def gamma_frame(file="tmled._gamma_curve", debug=False):
    """For the last line of gamma_curve(), and what it should become."""
    text = linked_sources(ARM_MICROPYTHON, debug=debug)["tmled/_gamma_curve.py"]
    name = package_linker(ARM_MICROPYTHON, inf, debug).linked_name(
        "tmled._driver.frames.gamma", "gamma_curve"
    )
    source = (PACKAGE.parent / GAMMA).read_text()
    linked, real = (
        next(node for node in ast.parse(code).body if getattr(node, "name", "") == called).body[-1]
        for code, called in ((text, name), (source, "gamma_curve"))
    )
    return (
        f'  File "{file}", line {linked.lineno}, in {name}\n',
        f'  File "{GAMMA}", line {real.lineno}, in gamma_curve\n'
        f"    {source.splitlines()[real.lineno - 1].strip()}\n",
    )


@pytest.mark.parametrize("debug", [False, True])
@pytest.mark.parametrize("file", ["tmled._gamma_curve", "_gamma_curve", "tmled/_gamma_curve.py"])
def test_only_tmleds_frames_change(file, debug):
    frame, expected = gamma_frame(file, debug)
    around = 'Traceback (most recent call last):\n  File "main.py", line 2, in <module>\n%sOops\n'
    result = run(typed=around % frame)
    assert (result.exit_code, result.stdout) == (0, around % expected)


@pytest.mark.parametrize("effect", ["aurora", "wipe"])
def test_an_effect_is_told_by_its_line(effect):
    path = f"tmled/effects/_builtin/{effect}.py"
    name, text = shared_file(module_name(path), linked_sources(ARM_MICROPYTHON)[path])
    draw = next(node for node in ast.parse(text).body if getattr(node, "name", "") == "draw")
    result = run(typed=f'File "{name}", line {draw.body[-1].lineno}, in draw')
    assert (result.exit_code, result.stdout.split(",")[0]) == (0, f'File "{path}"')


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_that_windows_saved_is_read(tmp_path, encoding):
    frame, expected = gamma_frame()
    (tmp_path / "a.txt").write_text(frame, encoding, newline="\r\n")
    assert run(tmp_path / "a.txt").stdout == expected


@pytest.mark.parametrize(
    "change", [("_gamma_curve", "_gone"), (r"line \d+", "line 9999"), (r"in \w+", "in other")]
)
def test_a_frame_of_another_version_is_left_and_reported(change):
    frame = re.sub(*change, gamma_frame()[0])
    result = run(typed=frame)
    assert (result.exit_code, result.stdout) == (1, frame)
    assert "1 of 1 frames do not fit" in result.stderr


def test_input_with_no_frame_is_refused(tmp_path):
    for typed in ("", "hello\n"):
        with pytest.raises(UserError, match=r"no frame of tmled's|not a traceback"):
            run(typed=typed)
    with pytest.raises(UserError, match="cannot read"):
        run(tmp_path / "missing.txt")


def test_debug_moves_no_statement_to_another_line():
    def lines(texts):
        return {
            path: [node.lineno for node in statements_in(ast.parse(text))]
            for path, text in texts.items()
        }

    assert lines(linked_package(CIRCUITPYTHON, debug=True)) == lines(linked_package(CIRCUITPYTHON))
    compiled = [linked_sources(ARM_MICROPYTHON, debug=debug) for debug in (False, True)]
    assert lines(compiled[0]) == lines(compiled[1])


@pytest.mark.parametrize("debug", [False, True])
@pytest.mark.parametrize(
    "runtime",
    [
        pytest.param(name, marks=getattr(pytest.mark, name))
        for name in ("micropython", "circuitpython")
    ],
)
def test_the_firmwares_own_traceback_leads_to_the_source(runtime, debug):
    if runtime == "micropython":
        files = matching_package(PICO_MPY, debug=debug)[0]
    else:
        files = linked_package(debug=debug)
    board = FirmwarePico(find_uf2(runtime), files, runtime)
    with pytest.raises(BoardError) as caught:
        board.run("from tmled import TM1814; TM1814(2, 1, current_ma=50)")
    result = run(typed=str(caught.value))
    print(caught.value, result.stdout, sep="\n")
    assert result.exit_code == 0
    *_, statement, message = result.stdout.splitlines()
    frames = re.findall(
        r'File "(tmled/.*\.py)", (?:line|one of lines \d+ to) (\d+),', result.stdout
    )
    path, number = frames[-1]
    source_lines = (PACKAGE.parent / path).read_text().splitlines()
    assert source_lines[int(number) - 1].strip() == statement.strip()
    assert statement.startswith("    raise ")
    assert message.endswith("got 50")
    assert "in TM1814.__init__" in result.stdout
