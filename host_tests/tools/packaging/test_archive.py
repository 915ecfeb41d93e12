"""The compiled package's one file of modules, as MicroPython imports from it."""

from pathlib import Path

import pytest

from support import UnixPort, error
from tmled_tools.common.files import write_files
from tmled_tools.packaging import archive as archiving
from tmled_tools.packaging.late_names import late_names, with_names
from tmled_tools.packaging.lazy_imports import needs_of, without_imports
from tmled_tools.packaging.messages import MESSAGES_PATH, without_messages
from tmled_tools.packaging.package import compile_source

MODULES = {
    "/first.mpy": b"value = 1",
    "/effects/__init__.mpy": b"from tmled.first import value",
    "/effects/last.mpy": b"value = 'x' * 3",
}


@pytest.fixture
def board(tmp_path):
    reader = Path(archiving.__file__).with_name("on_board.py").read_bytes()
    modules = {path: compile_source("a.py", text, "armv6m") for path, text in MODULES.items()}
    modules |= {f"/filler_{number}.mpy": modules["/first.mpy"] for number in range(70)}
    modules["/names.mpy"] = with_names(modules["/first.mpy"], [f"/é {n}" for n in range(200)])
    files = {"tmled/__init__.py": reader, "tmled/modules.bin": archiving.archive(modules, {})}
    write_files(files, tmp_path / "lib")
    board = UnixPort(tmp_path / "lib")
    board.run("import os, sys")
    yield board
    board.close()


def test_each_module_is_read_up_to_its_own_end(board):
    board.run("import tmled.effects.last")
    assert board.value("(tmled.first.value, tmled.effects.value)") == (1, 1)
    assert board.value("tmled.effects.last.value") == "xxx"


def test_a_module_that_is_not_there_is_an_import_error_each_time(board):
    for _ in range(2):
        assert error(board, "import tmled.other") == "ImportError: tmled has no /other.mpy"


def test_an_import_while_another_is_being_read_does_not_move_its_place(board):
    board.run("import tmled; reader = open('/.tmled/first.mpy', 'rb'); import tmled.effects.last")
    board.run("start = bytearray(1); reader.readinto(start)")
    assert board.value("bytes(start)") == b"M"


def test_the_archive_is_opened_once(board, tmp_path):
    board.run("import tmled.first")
    (tmp_path / "lib/tmled/modules.bin").unlink()
    assert board.value("__import__('tmled.filler_69').filler_69.value") == 1


def test_a_module_can_bring_names_that_its_code_does_not_use(board):
    board.run("import micropython, tmled.names")
    assert board.value("tmled.names.value") == 1
    assert {f"Q(/é {n})" for n in range(200)} < set(
        board.run("micropython.qstr_info(1)").split("\n")
    )


def test_an_error_has_its_text_although_its_module_does_not(tmp_path):
    source = """def fail(n):
    message = 'é is the first of two long texts, %d' % n
    raise ValueError(message + ', and this is the second one' * n + ', and here is a third text')
"""
    messages = bytearray()
    module = compile_source("a.py", without_messages(source, messages).encode(), "armv6m")
    archive = archiving.archive({"/a.mpy": module, MESSAGES_PATH: bytes(messages)}, {})
    reader = Path(archiving.__file__).with_name("on_board.py").read_bytes()
    write_files({"tmled/__init__.py": reader, "tmled/modules.bin": archive}, tmp_path)
    board = UnixPort(tmp_path)
    assert b"the" not in module
    assert error(board, "from tmled.a import fail; fail(1)") == (
        "ValueError: é is the first of two long texts, 1, and this is the second one"
        ", and here is a third text"
    )
    board.close()


def board_with(sources, folder):
    modules = {
        f"/{name}.mpy": compile_source(name, without_imports(text).encode(), "armv6m")
        for name, text in sources.items()
    }
    needs = {f"/{name}.mpy": needs_of(text) for name, text in sources.items()}
    reader = Path(archiving.__file__).with_name("on_board.py").read_bytes()
    files = {"tmled/__init__.py": reader, "tmled/modules.bin": archiving.archive(modules, needs)}
    write_files(files, folder)
    return UnixPort(folder)


def test_a_bundle_is_loaded_without_its_path(tmp_path):
    sources = {
        "a": "from tmled._early import x\ndef f():\n    from tmled._outer import y, x as z\n"
        "    from tmled._early import x\n    return x, y, z",
        "_early": "x = 1",
        "_outer": "def g():\n    from tmled._inner import w\n    return w\nx, y = 2, g()",
        "_inner": "w = 3",
    }
    board = board_with(sources, tmp_path)
    board.run("import micropython, sys; from tmled.a import f")
    assert board.value("f()") == (1, 3, 2)
    loaded = board.value("sorted(name[6:] for name in sys.modules if name[:6] == 'tmled.')")
    assert loaded == ["_early", "_inner", "_outer", "a"]
    names = board.run("micropython.qstr_info(1)")
    assert [f"/{name}.mpy" in names for name in sources] == [True, False, False, False]
    board.close()


def test_bundles_are_loaded_one_by_one_and_never_in_a_nest(tmp_path):
    sources = {f"_{at}": f"from tmled._{at + 1} import x\nx += 1" for at in range(30)}
    stack = "import micropython\nx, stack_bytes = 0, micropython.stack_use()"
    sources |= {"_30": stack, "_alone": stack}
    board = board_with(sources, tmp_path)
    board.run("from tmled import _bundles as bundles; x, _ = bundles._0.x, bundles._alone")
    assert board.value("(x, bundles._30.stack_bytes - bundles._alone.stack_bytes)") == (30, 0)
    board.close()


def test_the_late_names_are_those_of_code_that_is_loaded_on_demand():
    modules = {
        "/effects/_builtin/glow.mpy": compile_source("glow", b"shine.append(1)", "armv6m"),
        "/_web_api.mpy": compile_source("tmled._web_api", b"", "armv6m"),
        "/effects/_turns.mpy": compile_source("tmled.effects._turns", b"", "armv6m"),
        "/_driver.mpy": compile_source("driver", b"resident = 1", "armv6m"),
    }
    assert late_names(modules) == [
        "/.tmled/effects/_turns.mpy",
        "_turns",
        "glow",
        "shine",
        "tmled._web_api",
        "tmled.effects._turns",
    ]


def test_the_package_can_be_imported_again(board):
    board.run("import tmled.first; sys.modules.clear(); import tmled.effects")
    assert board.value("tmled.effects.value") == 1


def test_a_package_from_the_working_folder_is_still_found_from_another(board, tmp_path):
    board.run(f"os.chdir({str(tmp_path / 'lib')!r}); sys.path[:] = ['']; import tmled")
    board.run("os.chdir('..'); import tmled.first")
    assert board.value("tmled.first.value") == 1


def test_a_walk_of_all_files_finds_an_empty_folder(board):
    board.run("import tmled")
    assert board.value("(os.listdir('/.tmled'), os.stat('/.tmled')[0])") == ([], 0x4000)


def test_two_paths_that_the_index_cannot_tell_apart_are_refused():
    with pytest.raises(ValueError, match="would mistake plumless"):
        archiving.archive({"plumless": b"", "buckeroo": b""}, {})  # which have the same CRC-32
