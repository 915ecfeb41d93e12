"""What board code must avoid, found in its source long before a test on the firmware would."""

import ast
from pathlib import Path

from tmled._base import loader
from tmled._features.table import FEATURES
from tmled_tools.sim.host import HostPico

PACKAGE = Path(__file__).parents[2] / "firmware" / "tmled"
MODULES = {
    ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__"): path
    for path in PACKAGE.rglob("*.py")
}
ADMIN_MODE = "_admin.mode _admin.joining _admin.new_config _admin.own_files _admin.staging"


def assigns_three_at_once(node):
    """CircuitPython builds a tuple for that: it lacks MICROPY_COMP_TRIPLE_TUPLE_ASSIGN."""
    if not isinstance(node, ast.Assign):
        return False
    are_tuples = isinstance(node.targets[0], ast.Tuple) and isinstance(node.value, ast.Tuple)
    return are_tuples and len(node.value.elts) > 2


def test_no_function_allocates_a_tuple_to_assign_from():
    assert assigns_three_at_once(ast.parse("a, b, c = x, y, z").body[0])
    functions = [
        (path.relative_to(PACKAGE), node)
        for path in PACKAGE.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.FunctionDef)
    ]
    assert functions
    assert [
        f"{path}:{node.lineno}"
        for path, function in functions
        for node in ast.walk(function)
        if assigns_three_at_once(node)
    ] == []


def imported_at_top(statements):
    """Not in a function, and not under `if False:`, which is for the type checker."""
    for node in statements:
        if isinstance(node, ast.Import):
            yield from (each.name for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module
            submodules = (f"{node.module}.{each.name}" for each in node.names)
            yield from filter(MODULES.__contains__, submodules)
        elif isinstance(node, ast.If) and ast.unparse(node.test) == "False":
            yield from imported_at_top(node.orelse)
        elif not isinstance(node, ast.FunctionDef):
            yield from imported_at_top(ast.iter_child_nodes(node))


def is_in(group, module):
    return module.startswith("tmled.") and any(word in module for word in group.split())


def test_no_module_that_stays_imports_one_that_is_unloaded():
    """It would keep that module's functions, whose globals are gone."""
    brief = f"{loader.CONFIG_READER} {loader.PRESET_EDITING}"  # which never outlast another group
    groups = loader.CONFIG_READER, loader.SET_UP, loader.START_UP, loader.PRESET_EDITING
    groups += (loader.API_CODE,)
    imports = [
        (module, imported)
        for module, path in MODULES.items()
        for imported in imported_at_top(ast.parse(path.read_bytes()).body)
    ]
    building = [pair for pair in imports if is_in(loader.BUILDING, pair[1])]
    assert [pair for pair in building if not is_in(loader.BUILDING, pair[0])] == []
    assert ("tmled._config.start", "tmled._config.alarm") in imports
    assert [
        (module, imported)
        for module, imported in imports
        for group in groups
        if is_in(group, imported) and not is_in(f"{group} {brief}", module)
        # The admin mode is loaded last of all, and unloads only the reader.
        if group == loader.CONFIG_READER or not is_in(ADMIN_MODE, module)
    ] == []


def test_every_feature_is_in_the_table_with_its_rules_and_its_set_up():
    folders = {path.parent.name for path in PACKAGE.glob("_features/*/*.py")}
    assert sorted(folder for folder, _ in FEATURES) == sorted(folders)
    table = HostPico().module("tmled._features.table")
    for folder, keys in FEATURES:
        assert sorted(table.rules_of(folder)) == sorted(keys)
        assert table.configurer_of(folder).__module__ == f"tmled._features.{folder}.setup"
