"""`import` for a simulated board, which has its own copy of every module that runs on it."""

import builtins
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from importlib.util import find_spec, resolve_name
from pathlib import Path
from types import CodeType, ModuleType, SimpleNamespace
from typing import Any

from tmled_tools.common.project import PACKAGE
from tmled_tools.sim.stand_ins.pacing import paced_code

LIBRARY_PREFIX = "adafruit_"  # of those that pip installs, and that are meant for a board
# MicroPython takes each of these with a "u" before its name too.
U_NAMES = """
    array asyncio binascii bluetooth collections cryptolib errno hashlib heapq io json machine os
    platform random re requests select socket struct sys time websocket""".split()  # noqa: SIM905


def module_path(folder: Path, name: str) -> Path | None:
    """The file of a module, or else the folder of a package, which may have no file of its own."""
    place = folder.joinpath(*name.split("."))
    for path in (place / "__init__.py", place.with_name(f"{place.name}.py")):
        if path.is_file():
            return path
    return place if place.is_dir() else None


def installed_library_folder(top: str) -> Path | None:
    if not (top.startswith(LIBRARY_PREFIX) and (spec := find_spec(top))):
        return None
    return Path(next(iter(spec.submodule_search_locations or [spec.origin or ""]))).parent


@lru_cache(maxsize=1000)
def _plain_code(path: Path, source: bytes) -> CodeType:
    return compile(source, path, "exec")


class Importer:
    """It takes the first that it finds of: tmled, the script's neighbours, the `stand_ins`, the
    libraries on `sys.path`, the `missing`, and what the desktop has but for those `absent`.
    """

    def __init__(
        self,
        stand_ins: Mapping[str, SimpleNamespace],
        missing: Mapping[str, object],
        absent: Iterable[str],
        *,
        has_u_names: bool,
    ) -> None:
        self.modules: dict[str, Any] = {
            name: _as_module(name, content) for name, content in stand_ins.items()
        }
        self.modules["sys"].modules = self.modules
        # The package has to know that this Python compiles no machine code.
        self.packages_sys = _as_module("sys", self.modules["sys"])
        self.builtins: dict[str, Any] = {**vars(builtins), "__import__": self._import}
        self.folder: Path | None = None  # the script's
        self._stand_ins = dict(self.modules)
        self._missing, self._absent = missing, set(absent)
        self._aliases = {f"u{name}": name for name in U_NAMES if has_u_names}
        self._homes: dict[str, Path | None] = {PACKAGE.name: PACKAGE.parent}

    def module(self, name: str) -> Any:
        return self._import(name, names=["__name__"])

    def _import(
        self,
        name: str,
        importers_names: Mapping[str, Any] | None = None,
        _locals: object = None,
        names: Sequence[str] | None = (),
        level: int = 0,
    ) -> Any:
        package = (importers_names or {}).get("__package__") or ""
        name = resolve_name("." * level + name, package)
        is_ours = package.partition(".")[0] == PACKAGE.name
        if name == "sys" and is_ours:
            return self.packages_sys
        top, *inside = name.split(".")
        if top == "ulab" and is_ours:  # so it works as on a build that has none
            raise ModuleNotFoundError(f"no module named {top!r}", name=top)
        if not (home := self._home_of(top)):
            return self._built_in(self._aliases.get(top, top), inside, names)
        module = self._load(home, name)
        for each in names or ():
            if each not in vars(module) and module_path(home, f"{name}.{each}"):
                self._load(home, f"{name}.{each}")
        return module if names else self.modules[top]

    def _built_in(self, top: str, inside: list[str], names: Sequence[str] | None) -> Any:
        if top in self._absent:
            raise ModuleNotFoundError(f"no module named {top!r}", name=top)
        module = self._stand_ins.get(top, self._missing.get(top))
        if module is None or not hasattr(module, inside[0] if inside else "__class__"):
            return __import__(".".join([top, *inside]), fromlist=names or ())
        for part in inside if names else ():
            module = getattr(module, part)
        return module

    def _home_of(self, top: str) -> Path | None:
        """The folder that has a module which is to run on the board."""
        if not self._homes.get(top):
            self._homes[top] = self._search(top)
        return self._homes[top]

    def _search(self, top: str) -> Path | None:
        folder, entries = self.folder, self.modules["sys"].path
        folders = [folder / entry.lstrip("/") for entry in entries] if folder else []
        found = {each: path for each in folders if (path := module_path(each, top))}
        with_code = [each for each, path in found.items() if path.is_file()]
        if folder in with_code:
            return folder
        if self._aliases.get(top, top) in self._stand_ins:
            return None
        if with_code:
            return with_code[0]
        if top in self._missing:
            return None
        # A folder with no __init__.py may only chance to have a module's name.
        bare = next((each for each in found if not find_spec(top)), None)
        return installed_library_folder(top) or bare

    def _load(self, home: Path, name: str) -> Any:
        parent, _, leaf = name.rpartition(".")
        if parent:
            self._load(home, parent)
        loaded = self.modules.get(name)
        if loaded and loaded is not self._stand_ins.get(name):
            return loaded
        if not (path := module_path(home, name)):
            raise ModuleNotFoundError(f"no module named {name!r}", name=name)
        module = self.modules[name] = ModuleType(name)
        is_package = path.is_dir() or path.stem == "__init__"
        vars(module).update(
            __builtins__=self.builtins,
            __file__=str(path),
            __package__=name if is_package else parent,
        )
        try:
            if path.is_file():
                code_of = _plain_code if path.is_relative_to(PACKAGE) else paced_code
                exec(code_of(path, path.read_bytes()), vars(module))
        except BaseException:
            del self.modules[name]
            raise
        if parent:
            setattr(self.modules[parent], leaf, module)
        return module


def _as_module(name: str, content: object) -> Any:
    module = ModuleType(name)
    vars(module).update(vars(content))
    return module
