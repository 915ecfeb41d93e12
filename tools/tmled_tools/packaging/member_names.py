"""Spares a board most of the letters in the names by which the package's inner parts meet.

Each gets a short name of its own. Only names of several words do: an object of the runtime's may
well have a `send` or a `close` too, but the package gives none of its own the name `tx_fifo`.
"""

import ast
from collections.abc import Iterator, Mapping
from itertools import product
from string import ascii_letters

from tmled_tools.packaging.simplify import names_defined

# No user is given an object of these.
INNER_MODULES = (
    "tmled._driver.chips.",
    "tmled._driver.frames.",
    "tmled._driver.line.",
    "tmled._show.loop",
    "tmled._show.master",
    "tmled._show.player",
    "tmled._show.rendering.power",
    "tmled._show.rendering.renderer",
    "tmled._show.rendering.segment",
    "tmled._driver.strips.output",
    "tmled._driver.strips.transmitter",
    "tmled.effects._animation",
)
_FOR_TESTS = {"last_frame", "last_ms"}  # which reach inside on the firmware


def shorten_member_names(bodies: Mapping[str, list[ast.stmt]]) -> None:
    """Renames them in place."""
    nodes = [node for body in bodies.values() for each in body for node in ast.walk(each)]
    inner, kept = set[str](), set(_FOR_TESTS)
    for module, body in bodies.items():
        (inner if module.startswith(INNER_MODULES) else kept).update(_members(body))
    kept |= {str(node.value) for node in nodes if isinstance(node, ast.Constant)}  # for getattr()
    names = sorted(name for name in inner - kept if "_" in name.strip("_") and name[0] != "_")
    free = ("".join(letters) for letters in product("XYZ", ascii_letters))
    new_names = dict(zip(names, free, strict=False))
    for node in nodes:
        if isinstance(node, ast.Attribute):
            node.attr = new_names.get(node.attr, node.attr)
        elif isinstance(node, ast.ClassDef):
            _rename_in_class(node, new_names)


def inner_classes(bodies: Mapping[str, list[ast.stmt]]) -> set[str]:
    inner, others = set[str](), set[str]()
    for module, body in bodies.items():
        names = [node.name for node in body if isinstance(node, ast.ClassDef)]
        (inner if module.startswith(INNER_MODULES) else others).update(names)
    return {name for name in inner - others if name[0] != "_"}


def _members(body: list[ast.stmt]) -> Iterator[str]:
    for node in ast.walk(ast.Module(body, [])):
        match node:
            case ast.ClassDef(body=members):
                for member in members:
                    yield from names_defined(member)
            case ast.Attribute(ast.Name("self"), name, ast.Store()):
                yield name


def _rename_in_class(node: ast.ClassDef, new_names: Mapping[str, str]) -> None:
    own = set[str]().union(*map(names_defined, node.body))
    for member in node.body:
        if isinstance(member, ast.FunctionDef | ast.AsyncFunctionDef):
            member.name = new_names.get(member.name, member.name)
        else:
            for each in ast.walk(member):
                if isinstance(each, ast.Name) and each.id in own:
                    each.id = new_names.get(each.id, each.id)
