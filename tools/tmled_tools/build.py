"""Makes what users install: .mpy files, a CircuitPython bundle and mip's package list."""

import json
import os
import shutil
import subprocess
import tempfile
import zipfile
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import mpy_cross

from tmled import __version__
from tmled_tools.project import BOARDS, BUILD, ROOT, UserError, board_data, package_sources

# The -march for each architecture that a Pico's MicroPython reports (py/persistentcode.h). Every
# Cortex-M loads armv6m code, which is the code that the tests run.
ARCHITECTURES = {**dict.fromkeys(range(4, 9), "armv6m"), 11: "rv32imc"}


def compile_module(source: Path, board: str = "pico") -> bytes:
    return _compile(source, board_data(board)["mpy_arch"])


def compiled_package(board: str = "pico") -> dict[str, bytes]:
    """The package's .mpy files for MicroPython, by their path on the board."""
    return dict(_package_for_architecture(board_data(board)["mpy_arch"]))


def matching_package(mpy: int) -> tuple[dict[str, bytes], str]:
    """The package for a MicroPython whose sys.implementation._mpy is `mpy`, and its form in words.

    It is source if that firmware cannot load what mpy-cross emits, or if `mpy` is 0 for unknown.
    """
    version, architecture = f"{mpy & 0xFF}.{mpy >> 8 & 3}", ARCHITECTURES.get(mpy >> 10 & 0xF)
    if architecture is None or version != _emitted_version():
        return source_package(), "as source"
    return dict(_package_for_architecture(architecture)), f"as .mpy {version} for {architecture}"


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


def _compile(source: Path, architecture: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "out.mpy")
        # Only the file's own name goes in, since the board keeps it in RAM for tracebacks.
        _mpy_cross(f"-march={architecture}", "-s", source.name, "-o", output, source)
        return output.read_bytes()


@cache
def _package_for_architecture(architecture: str) -> dict[str, bytes]:
    def entry(name: str, path: Path) -> tuple[str, bytes]:
        source = path.read_bytes()
        if b"asm_thumb" in source and not architecture.startswith("arm"):
            # Importing it raises the SyntaxError by which the package picks its other loops.
            return f"lib/{name}", source
        return f"lib/{name.removesuffix('.py')}.mpy", _compile(path, architecture)

    sources = package_sources()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return dict(pool.map(entry, sources, sources.values()))


def source_package() -> dict[str, bytes]:
    """The package's .py files, by their path on the board."""
    return {f"lib/{name}": path.read_bytes() for name, path in package_sources().items()}


def library_sources(*names: str) -> dict[str, bytes]:
    """The .py files of libraries installed from PyPI, by their path on a board."""
    files = {}
    for name in names:
        origin = Path(getattr(find_spec(name), "origin", name))
        is_package = origin.stem == "__init__"
        root = origin.parents[is_package]
        for path in sorted(origin.parent.rglob("*.py")) if is_package else [origin]:
            files[f"lib/{path.relative_to(root).as_posix()}"] = path.read_bytes()
    return files


def write_files(files: dict[str, bytes], folder: Path) -> None:
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)


def write_build(board: str = "pico", folder: Path = BUILD) -> Path:
    """Writes the compiled package and the board's starter, and returns the package's folder."""
    files = {**compiled_package(board), "starter.py": (BOARDS / board / "starter.py").read_bytes()}
    package = folder / "lib" / "tmled"
    shutil.rmtree(package, ignore_errors=True)
    write_files(files, folder)
    return package


def write_bundle(folder: Path = BUILD) -> Path:
    """Writes a CircuitPython library zip, laid out as circup expects of a bundle."""
    name = f"tmled-py-{__version__}"
    examples = {
        f"examples/tmled/{path.name}": path.read_bytes() for path in ROOT.glob("examples/*.py")
    }
    files = {**source_package(), **examples, "requirements/tmled/requirements.txt": b""}
    folder.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(folder / f"{name}.zip", "w", zipfile.ZIP_DEFLATED) as bundle:
        for path, data in sorted(files.items()):
            bundle.writestr(f"{name}/{path}", data)
    return folder / f"{name}.zip"


def write_mip_package() -> None:
    """Writes package.json: each file's place on the board, and in the checkout."""
    urls = [[name, path.relative_to(ROOT).as_posix()] for name, path in package_sources().items()]
    rows = ",\n".join(f"    {json.dumps(url)}" for url in urls)
    text = f'{{\n  "version": "{__version__}",\n  "urls": [\n{rows}\n  ]\n}}\n'
    (ROOT / "package.json").write_text(text, encoding="utf-8", newline="\n")
