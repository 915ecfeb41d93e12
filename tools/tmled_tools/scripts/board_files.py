"""The files that a script needs on a board: what it imports, and what it names."""

import ast
from collections.abc import Iterator
from contextlib import suppress
from importlib.util import resolve_name
from pathlib import Path

from tmled_tools.common.project import PACKAGE, UserError, module_name
from tmled_tools.install.show import CONFIG
from tmled_tools.scripts.script import Script
from tmled_tools.sim.stand_ins.importer import installed_library_folder, module_path

MAX_BYTES = 500_000  # which leaves room for the package on either runtime's drive
BUILT_INTO_CIRCUITPYTHON = ("adafruit_pixelbuf", "adafruit_bus_device")


class BoardFiles(dict[str, bytes]):
    """By their path on the board."""

    def __init__(self, script: Script, runtime: str) -> None:
        self._script, self._folder = script, script.path.parent
        self._skipped = {PACKAGE.name, *BUILT_INTO_CIRCUITPYTHON * (runtime == "circuitpython")}
        self._add_named(CONFIG)
        self._add_needs(script.source, "")

    def _add_needs(self, source: bytes, package: str) -> None:
        with suppress(SyntaxError, ValueError):  # of which the firmware will tell
            for node in ast.walk(ast.parse(source)):
                if isinstance(node, ast.Constant) and isinstance(node.value, str):
                    self._add_named(node.value.lstrip("/"))
                for name in _imported_names(node, package):
                    self._add_module(name)

    def _add_named(self, name: str) -> None:
        """Not a program, which the firmware might start by itself."""
        with suppress(OSError, ValueError):  # most text is no file's name
            path = (self._folder / name).resolve()
            if path.is_relative_to(self._folder) and path.is_file() and not _starts_alone(name):
                self._add(path.relative_to(self._folder).as_posix(), path)

    def _add_module(self, name: str) -> None:
        top = name.partition(".")[0]
        if top in self._skipped:
            return
        if name != top:
            self._add_module(name.rpartition(".")[0])
        homes = [("", self._folder), ("lib/", self._folder / "lib")]
        for prefix, home in [*homes, ("lib/", installed_library_folder(top))]:
            if home and (path := module_path(home, name)) and path.is_file():
                inside = path.relative_to(home).as_posix()
                if prefix + inside not in self:
                    own = module_name(inside)
                    package = own if path.stem == "__init__" else own.rpartition(".")[0]
                    self._add_needs(self._add(prefix + inside, path), package)
                return

    def _add(self, name: str, path: Path) -> bytes:
        try:
            if path.stat().st_size + sum(map(len, self.values())) > MAX_BYTES:
                raise UserError(
                    f"a script's files take at most {MAX_BYTES:,} bytes on the emulated board, "
                    f"and {name} goes beyond that; move it away from {self._script.name}"
                )
            self[name] = path.read_bytes()
        except OSError as error:
            raise UserError(f"cannot read {path}: {error.strerror}") from error
        return self[name]


def _starts_alone(name: str) -> bool:
    return Path(name).stem in ("boot", "code", "main") and Path(name).suffix in (".py", ".txt")


def _imported_names(node: ast.AST, package: str) -> Iterator[str]:
    if isinstance(node, ast.Import):
        yield from (alias.name for alias in node.names)
    elif isinstance(node, ast.ImportFrom) and (package or not node.level):
        module = resolve_name("." * node.level + (node.module or ""), package)
        yield from (f"{module}.{alias.name}" for alias in node.names)
