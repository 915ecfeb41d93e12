import io
import os
import select
import sys
import tty
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest
from rich.console import Console

from support import boot, value
from tmled_tools import flash, images
from tmled_tools.build import compiled_package
from tmled_tools.demo import demo
from tmled_tools.project import PACKAGE, UserError, package_sources

UF2_BLOCK = images.UF2_MAGIC.ljust(512, b"\0")


def test_the_demo_shows_five_lit_strips_and_writes_a_picture(tmp_path):
    console = Console(file=io.StringIO(), force_terminal=True, color_system="truecolor", width=90)
    demo(console, tmp_path / "waves.png")
    rows = [row for row in console.file.getvalue().splitlines() if "#" in row]
    assert [row[:6] for row in rows] == ["TM1814", "TM1825", "TM1908", "TM1923", "TM1925"]
    assert all("48;2;0;0;255m" in row and row.count("#") == 60 for row in rows)  # one is blue
    assert (tmp_path / "waves.png").read_bytes().startswith(b"\x89PNG")


def test_every_module_compiles_and_no_type_reaches_the_board():
    compiled = compiled_package()
    assert len(compiled) == len(package_sources())
    for name, code in compiled.items():
        assert [word for word in (b"typing", b"_types", b"Any", b"Unpack") if word in code] == [], (
            name
        )


@pytest.mark.parametrize("version", [(1, 26, 1, ""), (1, 19, 1)])
def test_an_old_micropython_is_told_so(monkeypatch, version):
    code = compile((PACKAGE / "__init__.py").read_text(), "__init__.py", "exec")
    old = SimpleNamespace(implementation=SimpleNamespace(name="micropython", version=version))
    with monkeypatch.context() as patch:
        patch.setitem(sys.modules, "sys", old)
        with pytest.raises(ImportError, match=f"1.27 or newer, this is 1.{version[1]}"):
            exec(code, {})


def usb_port(device, vid):
    return SimpleNamespace(device=device, vid=vid, manufacturer=None)


def test_flash_finds_the_one_pico_among_other_ports(monkeypatch):
    monkeypatch.setattr(
        flash, "comports", lambda: [usb_port("COM1", None), usb_port("COM4", 0x2E8A)]
    )
    assert flash.find_port() == "COM4"


@pytest.mark.parametrize(
    ("ports", "words"), [([], "no board found"), (["COM4", "COM5"], "choose one with PORT=COM4")]
)
def test_flash_needs_exactly_one_board(monkeypatch, ports, words):
    monkeypatch.setattr(flash, "comports", lambda: [usb_port(port, 0x2E8A) for port in ports])
    with pytest.raises(UserError, match=words):
        flash.flash(None)


def test_flash_reports_a_port_that_cannot_be_opened(tmp_path):
    with pytest.raises(UserError, match=r"could not install on .*absent: .*failed to access"):
        flash.flash(str(tmp_path / "absent"))


@pytest.mark.firmware
def test_flash_installs_with_the_real_mpremote():
    board = boot({"lib/tmled/_strip.py": b"raise OSError('stale')", "lib/mine.py": b"kept = 1"})
    ours, theirs = os.openpty()
    tty.setraw(theirs)
    with ThreadPoolExecutor() as pool:
        installing = pool.submit(flash.flash, os.ttyname(theirs))
        while not installing.done():
            if select.select([ours], [], [], 0)[0]:
                board.type(os.read(ours, 256))
            board.run_ms(0.2)
            os.write(ours, board.serial)
            board.serial.clear()
        installing.result()

    board.enter_raw_repl()
    probe = board.probe(2)
    board.run("import mine, tmled; s = tmled.TM1923(2, 1); s.fill('red'); s.show()")
    board.run_ms(2)
    assert probe.chain("TM1923", 1).pwm == [(255, 0, 0)]
    assert value(board, "sorted(__import__('os').listdir('lib'))") == ["mine.py", "tmled"]


def test_the_named_image_comes_before_the_cache_and_that_before_a_download(tmp_path, monkeypatch):
    cache, named, official = (tmp_path / name for name in ("cache", "named.uf2", "RPI_PICO-1.uf2"))
    named.write_bytes(UF2_BLOCK)
    official.write_bytes(UF2_BLOCK * 2)
    monkeypatch.setattr(images, "user_cache_path", lambda _: cache)
    monkeypatch.setattr(
        images, "board_data", lambda: {"micropython": {"uf2_url": official.as_uri()}}
    )
    monkeypatch.delenv("MICROPYTHON_UF2", raising=False)
    assert images.micropython_uf2().read_bytes() == UF2_BLOCK * 2
    official.unlink()
    assert images.micropython_uf2() == cache / official.name
    monkeypatch.setenv("MICROPYTHON_UF2", str(named))
    assert images.micropython_uf2() == named


@pytest.mark.parametrize("content", [None, b"<html>", UF2_BLOCK[:100]])
def test_a_failed_download_names_the_way_out_and_caches_nothing(tmp_path, content):
    source = tmp_path / "RPI_PICO-1.uf2"
    if content:
        source.write_bytes(content)
    with pytest.raises(UserError, match="set MICROPYTHON_UF2"):
        images.download(source.as_uri(), tmp_path / "cache")
    assert not (tmp_path / "cache").exists()
