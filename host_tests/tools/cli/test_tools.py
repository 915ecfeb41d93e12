import io
import sys
from types import SimpleNamespace

import pytest
from rich.console import Console

from tmled_tools.common.project import PACKAGE, UserError
from tmled_tools.preview.demo import demo
from tmled_tools.sim import images

UF2_BLOCK = images.UF2_MAGIC.ljust(512, b"\0")


def test_the_demo_shows_five_lit_strips_and_writes_a_picture(tmp_path, monkeypatch):
    monkeypatch.setattr("tmled_tools.preview.demo.EFFECT_S", 0.5)
    console = Console(file=io.StringIO(), force_terminal=True, color_system="truecolor", width=90)
    demo(console, tmp_path / "waves.png")
    text = console.file.getvalue()
    rows = [row for row in text.splitlines() if row.startswith("TM") and "█" in row]
    assert [row[:6] for row in rows] == ["TM1814", "TM1825", "TM1908", "TM1923", "TM1925"]
    assert {row.count("█") for row in rows} == {60}
    assert "38;2;0;0;255m" in rows[3]  # one is blue
    animation = text[text.index("rainbow") : text.index("fire")]
    assert len(set(animation.split("\r"))) > 2
    assert (tmp_path / "waves.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("name", "version", "words"),
    [
        ("micropython", (1, 26, 1, ""), "needs MicroPython 1.27 .* this is 1.26"),
        ("micropython", (1, 19, 1), "this is 1.19"),
        ("circuitpython", (9, 1, 4, ""), "CircuitPython 9.2, or newer; this is 9.1"),
    ],
)
def test_an_old_runtime_is_told_so(monkeypatch, name, version, words):
    code = compile((PACKAGE / "__init__.py").read_text(), "__init__.py", "exec")
    old = SimpleNamespace(implementation=SimpleNamespace(name=name, version=version))
    with monkeypatch.context() as patch:
        patch.setitem(sys.modules, "sys", old)
        with pytest.raises(ImportError, match=words):
            exec(code, {})


def test_the_named_image_comes_before_the_cache_and_that_before_a_download(tmp_path, monkeypatch):
    cache, named, official = (tmp_path / name for name in ("cache", "named.uf2", "RPI_PICO-1.uf2"))
    named.write_bytes(UF2_BLOCK)
    official.write_bytes(UF2_BLOCK * 2)
    monkeypatch.setattr(images, "user_cache_path", lambda _: cache)
    monkeypatch.setattr(
        images,
        "board_data",
        lambda _: {
            "name": "Pico",
            "micropython": {"uf2_url": official.as_uri(), "uf2_pattern": "RPI_PICO-*"},
        },
    )
    monkeypatch.delenv("MICROPYTHON_UF2", raising=False)
    assert images.find_uf2("micropython").read_bytes() == UF2_BLOCK * 2
    official.unlink()
    assert images.find_uf2("micropython") == cache / official.name
    monkeypatch.setenv("MICROPYTHON_UF2", str(named))
    assert images.find_uf2("micropython") == named


@pytest.mark.parametrize("content", [None, b"<html>", UF2_BLOCK[:100]])
def test_a_failed_download_names_the_way_out_and_caches_nothing(tmp_path, content):
    source = tmp_path / "RPI_PICO-1.uf2"
    if content:
        source.write_bytes(content)
    with pytest.raises(UserError, match="set MICROPYTHON_UF2"):
        images.download(source.as_uri(), tmp_path / "cache", "set MICROPYTHON_UF2")
    assert not (tmp_path / "cache").exists()


def test_firmware_prints_the_path_of_each_image(tmled, monkeypatch):
    monkeypatch.setattr(images, "find_uf2", lambda runtime: f"{runtime}.uf2")
    assert tmled("firmware") == (0, "micropython.uf2\ncircuitpython.uf2\n")
    assert tmled("firmware micropython_w") == (0, "micropython_w.uf2\n")
    status, printed = tmled("firmware arduino")
    assert (status, "micropython_w" in printed) == (2, True)
