"""The package in each form that is installed, as files by their path on a board."""

import ast
import os
import re
import subprocess
import tempfile
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import mpy_cross

from tmled._features.admin.update.file_names import PAGES
from tmled_tools.common.project import PACKAGE, UserError, board_data, module_name, package_sources
from tmled_tools.packaging.archive import FOR_GOOD, archive, packed, without
from tmled_tools.packaging.bundles import BUNDLES
from tmled_tools.packaging.effect_lines import shared_file
from tmled_tools.packaging.late_names import late_names, with_names
from tmled_tools.packaging.lazy_imports import is_bundle, last_name, needs_of, without_imports
from tmled_tools.packaging.linker import (
    ARM_MICROPYTHON,
    CIRCUITPYTHON,
    OTHER_MICROPYTHON,
    Target,
    linked_sources,
    text_of,
)
from tmled_tools.packaging.messages import MESSAGES_PATH, without_messages
from tmled_tools.packaging.shortening import shorten_locals, with_fewer_lines, without_spaces

# The -march for each architecture that a Pico's MicroPython reports (py/persistentcode.h). Every
# Cortex-M loads armv6m code, which is the code that the tests run.
ARCHITECTURES = {**dict.fromkeys(range(4, 9), "armv6m"), 11: "rv32imc"}
# Of a file that the board compiles. That takes several times its size, and leaves as large a hole.
MAX_SOURCE_BYTES = 5000
PAGE = "tmled/web_page.html.gz"
ADMIN_FILES = "tmled/admin_page.html.gz", "tmled/update_guard.txt"
ARCHIVE = "tmled/modules.bin"
_NEED_A_RADIO = ("_web_api", "_admin_mode", "_admin_sign_in", "_admin_portal", "_admin_update")
_BEFORE_THE_FIRST_FRAME = (
    "_common",
    "_running",
    "_config_startup",
    "_schema",
    "_config_cache",
    "_driver",
)
# These stay compressed, to leave a Pico W the flash for an update. They are loaded once, and only
# by some shows, at a time when there is RAM for that.
_STAY_PACKED = re.compile(
    r"/_(admin_(mode|update)|zones_.*|live|usb|udp|dmx|artnet|sequences.*|multisync|lz4|sd_card"
    r"|sound.*|microphone.*)\.mpy"
)
_START = "tmled/__init__.py"
_EFFECTS_FOLDER = "tmled/effects/_builtin/__init__.py"  # the archive has no bare folders
_NAMES = "/_names_setup.mpy"
ARCHIVE_READER = Path(__file__).with_name("on_board.py")


def source_package() -> dict[str, bytes]:
    """The source as it is, which runs on every board."""
    modules = {name: path.read_bytes() for name, path in package_sources().items()}
    return _in_lib(modules | _data_files())


def linked_package(target: Target = CIRCUITPYTHON, *, debug: bool = False) -> dict[str, bytes]:
    """Linked, and still source. CircuitPython's .mpy format is not MicroPython's."""
    texts = linked_sources(target, MAX_SOURCE_BYTES, debug=debug)
    modules = {name: shortened(text, debug) for name, text in texts.items()}
    return _in_lib(modules if target.is_circuitpython else modules | _data_files())


def package_to_freeze() -> dict[str, bytes]:
    """Linked for an Arm core, with its real names, which take no RAM once they are frozen."""
    texts = linked_sources(ARM_MICROPYTHON, debug=True)
    return {path: text.encode() for path, text in texts.items()}


def compiled_package(board: str = "pico") -> dict[str, bytes]:
    """Linked, and compiled for MicroPython."""
    return fitted_to(board, whole_package(board))


def whole_package(board: str, debug: bool = False) -> dict[str, bytes]:
    """The same, for any board of that one's architecture."""
    return dict(_package_for_architecture(board_data(board)["mpy_arch"], debug))


def fitted_to(board: str, package: dict[str, bytes]) -> dict[str, bytes]:
    """A board with no radio cannot serve the page or the API, and keeps that room in its flash."""
    if "radio" in board_data(board):
        return package
    unused = (*_in_lib(_data_files()), *(f"lib/tmled/{name}" for name in _NEED_A_RADIO))
    files = {path: data for path, data in package.items() if not path.startswith(unused)}
    if archived := files.get(f"lib/{ARCHIVE}"):
        api = (f"/{name}.mpy" for name in BUNDLES if name.startswith(_NEED_A_RADIO))
        files[f"lib/{ARCHIVE}"] = without(archived, api)
    return files


def packed_package(package: dict[str, bytes]) -> dict[str, bytes]:
    """A compiled one, as it is sent over the network."""
    plain = [MESSAGES_PATH, *(f"/{name}.mpy" for name in _BEFORE_THE_FIRST_FRAME)]
    return package | {f"lib/{ARCHIVE}": packed(package[f"lib/{ARCHIVE}"], plain)}


def without_pages(package: Mapping[str, bytes]) -> dict[str, bytes]:
    return {path: data for path, data in package.items() if not path.endswith(PAGES)}


def matching_package(mpy: int, *, debug: bool = False) -> tuple[dict[str, bytes], str]:
    """The package for a MicroPython whose sys.implementation._mpy is `mpy`, and its form in words.

    It is source if that firmware cannot load what mpy-cross emits, or if `mpy` is 0 for unknown.
    """
    version, architecture = f"{mpy & 0xFF}.{mpy >> 8 & 3}", ARCHITECTURES.get(mpy >> 10 & 0xF)
    if architecture is None or version != _emitted_version():
        return linked_package(_target_for(architecture), debug=debug), "as source"
    files = _package_for_architecture(architecture, debug)
    return dict(files), f"as .mpy {version} for {architecture}"


def compile_module(source: Path, board: str = "pico") -> bytes:
    return compile_source(source.name, source.read_bytes(), board_data(board)["mpy_arch"])


def library_sources(*names: str) -> dict[str, bytes]:
    """The .py files of libraries installed from PyPI."""
    files = {}
    for name in names:
        origin = Path(getattr(find_spec(name), "origin", name))
        is_package = origin.stem == "__init__"
        root = origin.parents[is_package]
        for path in sorted(origin.parent.rglob("*.py")) if is_package else [origin]:
            files[f"lib/{path.relative_to(root).as_posix()}"] = path.read_bytes()
    return files


@cache
def shortened(text: str, debug: bool) -> bytes:
    """Its lines are the same with `debug` as without, so that a traceback is read in one way."""
    tree = ast.parse(text)
    if not debug:
        shorten_locals(tree)
    return with_fewer_lines(without_spaces(text_of(tree))).encode()


def _data_files() -> dict[str, bytes]:
    return {path: (PACKAGE.parent / path).read_bytes() for path in (PAGE, *ADMIN_FILES)}


def _in_lib(files: dict[str, bytes]) -> dict[str, bytes]:
    return {f"lib/{name}": data for name, data in files.items()}


def _target_for(architecture: str | None) -> Target:
    return ARM_MICROPYTHON if architecture == "armv6m" else OTHER_MICROPYTHON


def _mpy_cross(*arguments: str | Path) -> str:
    try:
        process = mpy_cross.run(*arguments, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    except OSError as error:
        raise UserError(f"cannot start mpy-cross ({error}); install it again with pip") from error
    output = process.communicate()[0].decode(errors="replace")
    if process.returncode:
        raise UserError(f"mpy-cross failed on {arguments[-1]}:\n{output}")
    return output


@cache
def _emitted_version() -> str:
    return _mpy_cross("--version").rpartition("mpy v")[2].strip()


def compile_source(name: str, source: bytes, architecture: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path, output = Path(folder, name), Path(folder, "out.mpy")
        path.write_bytes(source)
        # -O2 is the highest level that keeps the numbers of the lines, for a traceback.
        _mpy_cross(f"-march={architecture}", "-O2", "-s", name, "-o", output, path)
        return output.read_bytes()


def _archived_path(path: str) -> str:
    return path.removeprefix("tmled").removesuffix(".py") + ".mpy"


@cache
def _package_for_architecture(architecture: str, debug: bool) -> dict[str, bytes]:
    def entry(path: str, text: str) -> tuple[str, bytes]:
        # A traceback gives the module's name for the file's, since the board has that already.
        name, text = (module_name(path), text) if debug else shared_file(module_name(path), text)
        name = last_name(name) if is_bundle(name) and not debug else name
        compiled = compile_source(name, text.encode(), architecture)
        return _archived_path(path), compiled

    sources = {_EFFECTS_FOLDER: "", "tmled" + _NAMES.replace(".mpy", ".py"): ""}
    sources |= linked_sources(_target_for(architecture), debug=debug)
    messages = bytearray(1)  # so that they never start as a packed module does
    needs = {_archived_path(path): needs_of(text) for path, text in sources.items()}
    for path in sorted(sources.keys() - {_START}):
        sources[path] = without_messages(without_imports(sources[path]), messages)
    sources[_START] += ARCHIVE_READER.read_text(encoding="utf-8")
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        modules = dict(pool.map(entry, sources, sources.values()))
    start = modules.pop("/__init__.mpy")
    modules[_NAMES] = with_names(modules[_NAMES], late_names(modules))
    modules[MESSAGES_PATH] = bytes(messages)
    plain = [path for path in modules if not _STAY_PACKED.fullmatch(path)]
    archived = packed(archive(modules, needs), plain, FOR_GOOD)
    return _in_lib(_data_files() | {ARCHIVE: archived, "tmled/__init__.mpy": start})
