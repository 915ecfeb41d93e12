"""Joins the package's modules into the few files of bundles.py, for one kind of board.

The source keeps to rules that make this safe, and a link that would change its meaning is refused:
the package imports only names from itself, never whole modules; and no two modules of a bundle
give one global name different meanings.
"""

import ast
import builtins
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from graphlib import CycleError, TopologicalSorter
from math import inf
from pathlib import Path
from typing import NamedTuple

from tmled._driver.chips import CHIP_NAMES
from tmled._features.table import FEATURES
from tmled_tools.common.project import module_name, package_sources
from tmled_tools.packaging.bundles import bundle_of
from tmled_tools.packaging.lookups import make_builtins_global
from tmled_tools.packaging.parameters import names_spelled_out, number_parameters
from tmled_tools.packaging.private_names import NewNames, number_private_names
from tmled_tools.packaging.shared_names import number_shared_names
from tmled_tools.packaging.simplify import (
    Number,
    Simplifier,
    as_text,
    names_bound,
    names_read,
    number,
    statements_in,
)

TRAITS_MODULE = "tmled._base.runtime"
PUBLIC = ("tmled", "tmled.controller", "tmled.effects", "tmled._inspection")
PACKAGES = ("tmled", "tmled.effects")  # a folder takes two blocks of flash
EFFECTS = "tmled.effects._builtin."
KERNELS = "tmled._kernels."
# Chips, features and zones are imported by names that are put together as the board runs. These
# are the texts that those are made from, and what they become for the files of bundles.py.
CHIP_PREFIXES = {"tmled._driver.chips.": "tmled._", "tmled._driver.strips.": "tmled._strip_"}
FEATURE_PATTERNS = {
    f"tmled._features.%s.{part}": f"tmled._%s_{part}" for part in ("rules", "setup")
}
ZONES_PREFIX = "tmled._features.schedule.zones."
LINKED_NAMES = CHIP_PREFIXES | FEATURE_PATTERNS
LINKED_NAMES[ZONES_PREFIX] = "tmled._zones_"
FEATURE_MODULES = {pattern % folder for pattern in FEATURE_PATTERNS for folder, _ in FEATURES}
CHIP_MODULES = {prefix + name.lower() for prefix in CHIP_PREFIXES for name in CHIP_NAMES}
Origin = tuple[str, str]  # a module, and a name that it defines. "" is the module itself.


class SourceLine(NamedTuple):
    path: Path
    number: int


class LinkError(Exception):
    """The source breaks one of the linker's rules."""


@dataclass(frozen=True)
class Target:
    is_circuitpython: bool = False
    has_viper: bool = False
    has_thumb: bool = False
    has_pins: bool = True

    def traits(self) -> dict[str, Number]:
        return {name.upper(): value for name, value in vars(self).items()}


ARM_MICROPYTHON = Target(has_viper=True, has_thumb=True)
OTHER_MICROPYTHON = Target(has_viper=True)
CIRCUITPYTHON = Target(is_circuitpython=True)


@dataclass
class Module:
    constants: dict[str, Number] = field(default_factory=dict)
    imports: dict[str, Origin] = field(default_factory=dict)  # at its top, by their local name
    body: list[ast.stmt] = field(default_factory=list)  # all else

    def defined(self) -> set[str]:
        found = set()
        for node in self.body:
            if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
                found.add(node.name)
            elif isinstance(node, ast.Assign):
                found |= {name for target in node.targets for name in names_bound(target)}
            else:
                found |= names_bound(node)
        return found


def _is_ours(module: str) -> bool:
    return module.partition(".")[0] == "tmled"


def _import(local: str, origin: Origin) -> str:
    module, name = origin
    source = f"from {module} import {name}" if name else f"import {module}"
    return source if local == (name or module) else f"{source} as {local}"


def _with_tabs(line: str) -> str:
    """Spaces would take a tenth of the package's room on a drive."""
    code = line.lstrip(" ")
    return "\t" * ((len(line) - len(code)) // 4) + code


def _point_at_linked_files(bodies: Mapping[str, list[ast.stmt]]) -> None:
    for body in bodies.values():
        for node in ast.walk(ast.Module(body, [])):
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                node.value = LINKED_NAMES.get(node.value, node.value)


def text_of(tree: ast.Module) -> str:
    lines = "\n".join(map(as_text, tree.body)).splitlines()
    return "".join(f"{_with_tabs(line)}\n" for line in lines if line)


class Linker:
    def __init__(
        self,
        target: Target,
        sources: Mapping[str, Path],
        most_bytes: float = inf,
        *,
        debug: bool = False,
    ) -> None:
        """`sources` has each file by its path on a board.

        A bundle that is longer than `most_bytes` is split into parts, between its modules.
        With `debug` every name stays as it is. That moves no statement to another file or line.
        """
        self._target = target
        self._paths = {module_name(name): path for name, path in sources.items()}
        self._modules = {TRAITS_MODULE: Module(target.traits())}
        self.homes: dict[str, str] = {}  # the module that holds each of the source's on a board
        self._members: dict[str, list[str]] = {}
        self._source_lines: dict[ast.stmt, SourceLine] = {}
        self._private_names: NewNames = {}
        self._shared_names: NewNames = {}
        for bundle, members in self._bundles().items():
            for count, part in enumerate(self._split(members, most_bytes), 1):
                home = bundle if count == 1 else f"{bundle}_{count}"
                self.homes |= dict.fromkeys(part, home)
                self._members[home] = part
        self._files = self._linked_files(debug)

    def link(self) -> dict[str, str]:
        """The text of each file, by its path on a board."""
        return {path: text_of(tree) for path, tree in self._files.items()}

    def source_lines(self, path: str) -> list[SourceLine | None]:
        """Where each of a file's `statements_in()` comes from, or None if the linker wrote it."""
        return [self._source_lines.get(node) for node in statements_in(self._files[path])]

    def linked_name(self, module: str, name: str) -> str:
        """What a name that one of the source's modules defines is called on a board."""
        shared = self._shared_names.get(self.homes[module], {})
        return (shared | self._private_names.get(module, {})).get(name, name)

    def _linked_files(self, debug: bool) -> dict[str, ast.Module]:
        bodies = {name: self._module(name).body for name in self.homes}
        imports = [self._module(name).imports for name in self.homes]
        imported = {name for each in imports for local in each for name in (local, each[local][1])}
        _point_at_linked_files(bodies)
        if not debug:
            self._private_names = number_private_names(bodies, self.homes, imported)
            kept = names_spelled_out(node for body in bodies.values() for node in body) | {"self"}
            for name, body in bodies.items():
                number_parameters(name, body, kept)
        files = {home: self._joined(home) for home in sorted(self._members)}
        if not debug:
            self._shared_names = number_shared_names(files, PUBLIC)
        for home in files.keys() - PUBLIC:
            make_builtins_global(files[home])
        return {
            home.replace(".", "/") + "/__init__" * (home in PACKAGES) + ".py": tree
            for home, tree in files.items()
        }

    def _bundles(self) -> dict[str, list[str]]:
        """Each with its modules, in an order in which they can run."""
        bundles: dict[str, list[str]] = {}
        reachable = self._reachable()
        self._drop_idle_kernels(reachable)
        needs = {name: self._needs(name) for name in sorted(reachable)}
        for name in self._in_order(needs):
            bundles.setdefault(bundle_of(name), []).append(name)
        self._in_order(
            {
                bundle: {bundle_of(each) for name in members for each in needs[name]} - {bundle}
                for bundle, members in bundles.items()
            }
        )
        return bundles

    def _drop_idle_kernels(self, modules: set[str]) -> None:
        """Those twins in whose place the board has a quicker one."""
        wanted = {origin for name in modules for origin in self._used_imports(name).values()}
        for name in modules:
            wanted.update(*(origins for _, origins in self._late_imports(name)))
        for name in [each for each in modules if each.startswith(KERNELS)]:
            module = self._module(name)
            used = names_read(module.body) | {each for source, each in wanted if source == name}
            module.body = [
                node
                for node in module.body
                if not isinstance(node, ast.FunctionDef) or node.name in used
            ]

    def _split(self, members: list[str], most_bytes: float) -> list[list[str]]:
        parts: list[list[str]] = [[]]
        part_bytes = 0
        for name in members:
            size = sum(len(ast.unparse(node)) for node in self._module(name).body)
            if parts[-1] and part_bytes + size > most_bytes and name not in CHIP_MODULES:
                parts.append([])
                part_bytes = 0
            parts[-1].append(name)
            part_bytes += size
        return parts

    def _in_order(self, needs: dict[str, set[str]]) -> list[str]:
        try:
            return list(TopologicalSorter({k: sorted(v) for k, v in needs.items()}).static_order())
        except CycleError as error:
            raise LinkError(f"these would import each other: {error.args[1]}") from error

    def _module(self, name: str) -> Module:
        if name not in self._modules:
            module = self._modules[name] = Module()
            simplifier = Simplifier(module.constants, self._target.has_viper)
            for statement in ast.parse(self._paths[name].read_bytes()).body:
                for node in simplifier.statements(statement):
                    self._take(module, node)
            # Again, for the constants that were defined below their use.
            module.body = [kept for node in module.body for kept in simplifier.statements(node)]
            if again := set(module.constants) & names_bound(ast.Module(module.body, [])):
                raise LinkError(f"{name} gives the constant {min(again)} another value")
        return self._modules[name]

    def _take(self, module: Module, node: ast.stmt) -> None:
        match node:
            case ast.Import(aliases) if not any(_is_ours(each.name) for each in aliases):
                module.imports |= {each.asname or each.name: (each.name, "") for each in aliases}
            case ast.ImportFrom(str(source), aliases):
                for alias in aliases:
                    origin = self._resolve(source, alias.name)
                    if isinstance(origin, tuple):
                        module.imports[alias.asname or alias.name] = origin
                    else:
                        module.constants[alias.asname or alias.name] = origin
            case ast.Assign([target], value) if found := self._constants(target, value):
                module.constants.update(found)
            case _:
                module.body.append(node)

    def _constants(self, target: ast.expr, value: ast.expr) -> dict[str, Number]:
        pairs = [(target, value)]
        if isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple):
            pairs = list(zip(target.elts, value.elts, strict=True))
        found = {
            name.id: result
            for name, each in pairs
            if isinstance(name, ast.Name) and name.id.isupper()
            if (result := number(each)) is not None
        }
        return found if len(found) == len(pairs) else {}

    def _resolve(self, source: str, name: str) -> Origin | Number:
        """Where a name is defined, past any modules that only hand it on; or its value."""
        if not _is_ours(source):
            return source, name
        module = self._module(source)
        if name in module.constants:
            return module.constants[name]
        if source != TRAITS_MODULE and name not in module.defined() | set(module.imports):
            raise LinkError(f"{source} does not define {name}; import names, and not modules")
        return module.imports.get(name, (source, name))

    def _used_imports(self, name: str) -> dict[str, Origin]:
        module = self._module(name)
        used = set(module.imports) if name in PUBLIC else names_read(module.body)
        if "micropython" in used:  # its decorators are the compiler's, and need no module
            used.remove("micropython")
        return {local: origin for local, origin in module.imports.items() if local in used}

    def _late_imports(self, name: str) -> Iterator[tuple[ast.ImportFrom, list[Origin]]]:
        for node in ast.walk(ast.Module(self._module(name).body, [])):
            if isinstance(node, ast.ImportFrom) and node.module and _is_ours(node.module):
                found = [self._resolve(node.module, alias.name) for alias in node.names]
                origins = [each for each in found if isinstance(each, tuple)]
                if len(origins) < len(found) or len({each for each, _ in origins}) > 1:
                    raise LinkError(f"{name} must import {ast.unparse(node)!r} at its top")
                yield node, origins

    def _needs(self, name: str) -> set[str]:
        return {source for source, _ in self._used_imports(name).values() if _is_ours(source)}

    def _reachable(self) -> set[str]:
        found: set[str] = set()
        waiting = [name for name in self._paths if name.startswith((EFFECTS, ZONES_PREFIX))]
        waiting += PUBLIC
        waiting += (CHIP_MODULES | FEATURE_MODULES) & self._paths.keys()
        while waiting:
            if (name := waiting.pop()) not in found:
                found.add(name)
                waiting += self._needs(name)
                waiting += [each for _, origins in self._late_imports(name) for each, _ in origins]
        return found

    def _joined(self, bundle: str) -> ast.Module:
        members = self._members[bundle]
        meanings = self._meanings(bundle, members)
        from_outside: dict[str, list[str]] = {}
        lines = []
        for local, (source, name) in meanings.items():
            if source not in members:
                place = self.homes.get(source, source)
                if name:
                    from_outside.setdefault(place, []).append(
                        name if local == name else f"{name} as {local}"
                    )
                else:
                    lines.append(_import(local, (place, name)))
        for place, names in sorted(from_outside.items()):  # so that earlier parts load first
            lines.append(f"from {place} import {', '.join(names)}")
        joined = ast.parse("\n".join(lines))
        for member in members:
            for local, (source, name) in self._used_imports(member).items():
                if source in members and local != name:
                    joined.body += ast.parse(f"{local} = {name}").body
            joined.body += [self._copy(member, node) for node in self._with_late_imports(member)]
        return joined

    def _copy(self, member: str, statement: ast.stmt) -> ast.stmt:
        """Notes the line of the source that each statement in the copy comes from."""
        (copy,) = ast.parse(ast.unparse(statement)).body
        for old, new in zip(statements_in(statement), statements_in(copy), strict=True):
            if hasattr(old, "lineno"):  # a `pass` that fills an emptied block has none
                self._source_lines[new] = SourceLine(self._paths[member], old.lineno)
        return copy

    def _meanings(self, bundle: str, members: list[str]) -> dict[str, Origin]:
        """What each global name of a bundle stands for."""
        meanings: dict[str, Origin] = {}
        for member in members:
            module = self._module(member)
            own = self._used_imports(member) | {name: (member, name) for name in module.defined()}
            built_in = names_read(module.body) & set(vars(builtins)) - set(own)
            for name, origin in (own | dict.fromkeys(built_in, ("builtins", ""))).items():
                if meanings.setdefault(name, origin) != origin:
                    both = f"{meanings[name][0]} and {origin[0]}"
                    raise LinkError(f"{bundle} would have {name} from both {both}; rename one")
        return {name: each for name, each in sorted(meanings.items()) if each[0] != "builtins"}

    def _with_late_imports(self, member: str) -> list[ast.stmt]:
        """Its body, in which the imports inside functions now name bundles."""
        for node, origins in list(self._late_imports(member)):
            node.module = self.homes[origins[0][0]]
            for alias, (_, name) in zip(node.names, origins, strict=True):
                local = alias.asname or alias.name
                alias.name, alias.asname = name, None if local == name else local
        return self._module(member).body


@cache
def package_linker(target: Target, most_bytes: float, debug: bool, /) -> Linker:
    return Linker(target, package_sources(), most_bytes, debug=debug)


_linked_texts = cache(Linker.link)


def linked_sources(
    target: Target, most_bytes: float = inf, *, debug: bool = False
) -> Mapping[str, str]:
    return _linked_texts(package_linker(target, most_bytes, debug))
