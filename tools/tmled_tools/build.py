"""Compiles the board package to .mpy files."""

import shutil
import subprocess
import tempfile
from functools import cache
from pathlib import Path

import mpy_cross

from tmled_tools.project import BUILD, UserError, board_data, package_sources


def compile_module(source: Path, name: str) -> bytes:
    """`name` is what tracebacks on the board call the file."""
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "out.mpy")
        arguments = [f"-march={board_data()['mpy_arch']}", "-s", name, "-o", output, source]
        process = mpy_cross.run(*arguments, stderr=subprocess.PIPE, text=True)
        _, errors = process.communicate()
        if process.returncode:
            raise UserError(f"mpy-cross could not compile {source}:\n{errors}")
        return output.read_bytes()


@cache
def compiled_package() -> dict[str, bytes]:
    """The package's .mpy files, by their path on the board."""
    return {
        f"lib/{name.removesuffix('.py')}.mpy": compile_module(path, path.name)
        for name, path in package_sources().items()
    }


def write_build() -> Path:
    files = compiled_package()
    package = BUILD / "lib" / "tmled"
    shutil.rmtree(package, ignore_errors=True)
    for name, data in files.items():
        (BUILD / name).parent.mkdir(parents=True, exist_ok=True)
        (BUILD / name).write_bytes(data)
    return package
