"""The forms in which the package is built for a board."""

import ast
import dis
import json
import zipfile
from types import CodeType, SimpleNamespace

import pytest
from mpremote import mip

from support import module_in
from tmled import __version__
from tmled_tools.common.project import (
    BOARDS,
    BUILD,
    ROOT,
    UserError,
    board_data,
    board_names,
    package_sources,
)
from tmled_tools.generate import everything
from tmled_tools.packaging import outputs
from tmled_tools.packaging import package as build
from tmled_tools.packaging.linker import (
    ARM_MICROPYTHON,
    CIRCUITPYTHON,
    OTHER_MICROPYTHON,
    Linker,
    linked_sources,
)
from tmled_tools.packaging.shortening import without_spaces
from tmled_tools.sim.filesystems import BLOCK_BYTES, used_bytes


def files_in(folder):
    return {
        p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()
    }


def test_the_generated_files_are_fresh():
    files = everything.files()
    assert len(files) > len(board_names())
    for path, text in files.items():
        assert path.read_text("utf-8") == text, "run `make build`"


def installed_by_mip(folder=ROOT, name="package.json"):
    written = {}
    transport = SimpleNamespace(
        fs_exists=lambda _: True,
        fs_writefile=lambda path, data, **_: written.update({path[1:]: bytes(data)}),
    )
    mip._install_package(transport, str(folder / name), None, "/lib", None, False)
    return written


@pytest.mark.parametrize("kind", [ARM_MICROPYTHON, OTHER_MICROPYTHON])
def test_mip_installs_all_that_micropython_can_load(kind):
    written = installed_by_mip()
    for path in ROOT.glob("package-*.json"):
        written |= installed_by_mip(name=path.name)
    assert written.keys() > {"lib/tmled/web_page.html.gz"}
    assert written.items() < build.source_package().items()
    sources = {name: path for name, path in package_sources().items() if f"lib/{name}" in written}
    assert Linker(kind, sources).link() == linked_sources(kind)
    assert json.loads((ROOT / "package.json").read_text())["version"] == __version__


def test_mip_installs_the_compiled_package_from_a_build(tmp_path):
    outputs.write_build("pico_w", tmp_path)
    assert installed_by_mip(tmp_path) == build.compiled_package("pico_w")


@pytest.mark.parametrize(("board", "has_radio"), [("pico", False), ("pico_w", True)])
def test_only_a_board_with_a_radio_gets_the_page(board, has_radio):
    assert ("lib/tmled/web_page.html.gz" in build.compiled_package(board)) == has_radio


def test_the_source_leaves_a_pico_room_for_a_show():
    """test_flash.py has the update from it, for which there is no room beside it."""
    blocks, show_blocks = board_data("pico")["micropython"]["filesystem_blocks"], 8
    used_blocks = used_bytes("micropython", installed_by_mip(), blocks) // BLOCK_BYTES
    assert used_blocks + show_blocks <= blocks


@pytest.mark.parametrize("name", board_names())
def test_a_manifest_freezes_the_linked_package_that_a_build_writes(tmp_path, name):
    folders = []
    functions = {
        "include": lambda _: None,
        "package": lambda package, base_path, opt: folders.append(BOARDS / name / base_path),
    }
    exec((BOARDS / name / "manifest.py").read_text(), functions)
    outputs.write_build(name, tmp_path)
    (folder,) = folders
    frozen = files_in(tmp_path / folder.resolve().relative_to(BUILD))
    assert frozen == build.package_to_freeze()
    assert b"def gamma_curve(" in frozen["tmled/_gamma_curve.py"]


def test_the_package_leaves_a_seventh_of_a_circuitpy_drive_of_512_kb():
    room_bytes = 490_000  # what is left by the drive's own tables
    assert used_bytes("circuitpython", build.linked_package(), 0) < room_bytes * 6 / 7


def instructions(code):
    """All that it does. A local variable stands as the place where it first comes."""
    seen = []
    for each in dis.get_instructions(code):
        if isinstance(each.argval, CodeType):
            yield from instructions(each.argval)
        elif each.opname in ("MAKE_CELL", "LOAD_CLOSURE"):  # which are sorted by their names
            yield each.opname
        elif each.opcode in dis.haslocal + dis.hasfree:
            seen += [each.argval] * (each.argval not in seen)
            yield each.opname, seen.index(each.argval)
        else:
            yield each.opname, each.argval


@pytest.mark.parametrize("kind", [CIRCUITPYTHON, ARM_MICROPYTHON])
def test_shortened_source_does_the_same(kind):
    shortened = build.linked_package(kind)
    for path, text in linked_sources(kind, build.MAX_SOURCE_BYTES).items():
        # CPython's code depends on the lines too, so both are laid out alike.
        texts = (ast.unparse(ast.parse(each)) for each in (shortened[f"lib/{path}"], text))
        short, long = (compile(each, path, "exec") for each in texts)
        assert list(instructions(short)) == list(instructions(long)), path
    assert (
        without_spaces("a = 'b , c' if d in e else \"'\" + f") == "a='b , c' if d in e else \"'\"+f"
    )


def test_the_bundle_is_laid_out_for_circup(tmp_path):
    path, name = outputs.write_bundle(tmp_path), f"tmled-py-{__version__}"
    assert path.name == f"{name}.zip"
    with zipfile.ZipFile(path) as bundle:
        bundle.extractall(tmp_path)
    assert files_in(tmp_path / name).items() > build.linked_package().items()
    assert (tmp_path / name / "requirements/tmled/requirements.txt").read_text() == ""
    assert (tmp_path / name / "examples/tmled/first_light.py").exists()


@pytest.mark.parametrize("name", board_names())
def test_the_build_has_every_module_and_the_boards_starter(tmp_path, name):
    wanted = {
        "__init__.mpy",
        "modules.bin",
        "web_page.html.gz",
        "admin_page.html.gz",
        "update_guard.txt",
    }
    assert set(files_in(outputs.write_build(name, tmp_path))) == wanted
    compiled = files_in(tmp_path)
    for path in set(linked_sources(ARM_MICROPYTHON)) - {"tmled/__init__.py"}:
        assert module_in(compiled, path[len("tmled") : -len("py")] + "mpy").startswith(b"M\x06")
    assert module_in(compiled, "/_driver.mpy")[2] >> 2 == 4  # the header's number for armv6m
    assert (tmp_path / "starter.py").read_bytes() == (BOARDS / name / "starter.py").read_bytes()


def test_an_unknown_board_is_refused(tmp_path):
    with pytest.raises(UserError, match=r"no board 'pico3'; the boards are pico, pico2"):
        outputs.write_build("pico3", tmp_path)


def test_no_type_reaches_the_board():
    for name in ("lib/tmled/__init__.mpy", "lib/tmled/modules.bin"):
        code = build.compiled_package()[name]
        assert [word for word in (b"typing", b".types", b"Any", b"Unpack") if word in code] == [], (
            name
        )


def mpy(version, sub_version, architecture):
    return version | sub_version << 8 | architecture << 10


@pytest.mark.parametrize("architecture", [4, 7], ids=["Cortex-M0+", "Cortex-M33"])
def test_an_arm_core_gets_the_code_that_the_tests_run(architecture):
    files, form = build.matching_package(mpy(6, 3, architecture))
    assert (files, form) == (build.compiled_package("pico_w"), "as .mpy 6.3 for armv6m")


def test_a_risc_v_core_gets_its_own_code():
    files, form = build.matching_package(mpy(6, 3, 11) | 1 << 16)  # with an extension's flag
    assert form == "as .mpy 6.3 for rv32imc"
    assert module_in(files, "/_driver.mpy")[2] >> 2 == 11
    assert set(files) == set(build.compiled_package("pico_w"))


@pytest.mark.parametrize("value", [0, mpy(7, 3, 4), mpy(6, 2, 4), mpy(6, 3, 0), mpy(6, 3, 10)])
def test_any_other_firmware_gets_source_that_its_core_can_run(value):
    files, form = build.matching_package(value)
    assert (form, {path.rpartition(".")[2] for path in files}) == (
        "as source",
        {"py", "gz", "txt"},
    )
    assert (b"asm_thumb" in b"".join(files.values())) == (value >> 10 == 4)
