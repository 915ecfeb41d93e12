"""The examples and the snippets in the docs run, and what the docs point at exists."""

import re
import shlex
import subprocess
import sys

import pytest

from sequence_files import counting, write_sequence
from snippets import CODE, EXAMPLES, FOR_CIRCUITPYTHON, FOR_THE_DESKTOP, OTHERS, PAGES
from support import CIRCUITPYTHON, HERE, PINS
from tmled._driver.pixels.color_names import COLOR_NAMES
from tmled_tools.common.project import ROOT
from tmled_tools.planning.config import load_config
from tmled_tools.preview.pictures import Preview

on_the_pins = pytest.mark.runs_on(*PINS)


def assert_drives_gp2(board, code):
    probe = board.probe(2)
    board.run_and_interrupt(code, 900)
    board.run_ms(1)
    assert len(probe.edges) > 100


@on_the_pins
@pytest.mark.parametrize("name", OTHERS)
def test_code_for_both_runtimes(board, name):
    assert_drives_gp2(board, CODE[name])


@pytest.mark.runs_on(*CIRCUITPYTHON)
@pytest.mark.parametrize("name", FOR_CIRCUITPYTHON)
def test_code_for_circuitpython(board, name):
    assert_drives_gp2(board, CODE[name])


@pytest.mark.parametrize("name", FOR_THE_DESKTOP)
def test_code_for_the_desktop(name):
    assert "assert" in FOR_THE_DESKTOP[name]
    exec(FOR_THE_DESKTOP[name], {})


@pytest.mark.parametrize(
    "name", ["README.md", "docs/command.md", "docs/wiring.md", "docs/guide.md"]
)
def test_the_commands_of_a_page_work_in_their_order(name, tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    (tmp_path / "boot_out.txt").write_text("Adafruit CircuitPython 10.2.1 on 2026-01-01")
    blocks = re.findall(r"```sh\n(.*?)```", (ROOT / name).read_text("utf-8"), re.S)
    lines = re.findall(r"^tmled (.+)$", "".join(blocks), re.M)
    assert lines
    for line in lines:
        if line.startswith("identify"):  # which asks questions; test_reel.py answers them
            continue
        arguments = shlex.split(line, comments=True)
        arguments += ["--port", "."] * (arguments[0] == "flash")  # the folder stands for a drive
        subprocess.run([sys.executable, "-m", "tmled_tools", *arguments], cwd=tmp_path, check=True)


def test_the_configs_in_the_docs_load_and_play(tmp_path):
    pages = "".join(page.read_text("utf-8") for page in (ROOT / "docs").glob("*.md"))
    configs = re.findall(r"```json\n(.*?)```", pages, re.S)
    assert len(configs) == 18
    write_sequence(tmp_path / "carol.tms", counting(100, 240))
    (tmp_path / "waves.py").write_text(re.search(r"```py\n(.*?)```", pages, re.S)[1])
    for text in configs:
        (tmp_path / "tmled.json").write_text(text)
        picture = Preview(load_config(tmp_path / "tmled.json", wired=False).controller).picture(
            2000
        )
        assert any(any(color) for color in picture[0])


@on_the_pins
def test_first_light(board):
    probe = board.probe(2)
    board.run(EXAMPLES["first_light"])
    board.run_ms(9)
    chain = probe.chain("TM1814", 60)
    assert chain.faults == []
    assert chain.pwm == [(0, 0, 0, 255)] + [(255, 165, 0, 0)] * 59
    assert chain.set_ma == [(18,) * 4] * 60


@pytest.mark.runs_on("mp_host")
def test_the_test_pattern_tells_the_order(board):
    def seen(code):
        """On a strip whose outputs, in their order, light blue, red and green LEDs."""
        probe = board.probe(2)
        board.run(code)
        board.run_ms(7)
        return "".join("BRG"[pwm.index(63)] for pwm in probe.chain("TM1923", 6).pwm)

    pattern = EXAMPLES["color_order"]
    assert seen(pattern) == "BRRGGG"
    assert seen(pattern.replace("brightness=", "order='BRG', brightness=")) == "RGGBBB"


def test_the_colour_names_are_all_listed():
    assert ", ".join(sorted(COLOR_NAMES)) in (ROOT / "docs/api.md").read_text("utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_named_tests_exist(page):
    text = page.read_text("utf-8")
    links = re.findall(r"\]\((?!http)([^)#]+)", text)
    assert [link for link in links if not (page.parent / link).exists()] == []
    for link, anchor in re.findall(r"\]\((?!http)([^)#]*)#([^)]+)", text):
        titles = re.findall(
            r"^#+ (.+)", (page.parent / (link or page.name)).read_text("utf-8"), re.M
        )
        assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in titles]
    tests = "".join(path.read_text("utf-8") for path in HERE.rglob("test_*.py"))
    assert [name for name in re.findall(r"`(test_\w+)`", text) if f"def {name}(" not in tests] == []
