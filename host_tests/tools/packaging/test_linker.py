"""The linker, on the package and on small ones that break its rules."""

import ast
import re
import subprocess
import sys

import pytest

from released import describe
from tmled.effects import _registry
from tmled_tools.common.files import write_files
from tmled_tools.common.project import package_sources
from tmled_tools.packaging import bundles
from tmled_tools.packaging.linker import (
    ARM_MICROPYTHON,
    CIRCUITPYTHON,
    OTHER_MICROPYTHON,
    Linker,
    LinkError,
    Target,
    linked_sources,
)
from tmled_tools.packaging.package import linked_package


@pytest.fixture
def link(tmp_path, monkeypatch):
    """Links a package whose `one` and `two` go into one bundle, and returns that."""
    monkeypatch.setattr(bundles, "BUNDLES", {"_both": ["one", "two"]})

    def run(
        one, two="", three="", target=ARM_MICROPYTHON, most_bytes=999, file="_both", debug=False
    ):
        texts = {"controller/__init__": "", "effects/__init__": "", "one": one, "two": two}
        texts |= {"_inspection": "", "three": three, "__init__": "from tmled.one import first"}
        write_files({f"tmled/{name}.py": text.encode() for name, text in texts.items()}, tmp_path)
        sources = {f"tmled/{name}.py": tmp_path / f"tmled/{name}.py" for name in texts}
        return (
            Linker(target, sources, most_bytes, debug=debug)
            .link()[f"tmled/{file}.py"]
            .expandtabs(4)
        )

    return run


def test_modules_are_joined_without_types_words_or_named_numbers(link):
    one = """"Words."
from tmled._base.runtime import IS_CIRCUITPYTHON, off_heap
from tmled.two import LIMIT, second as other
if False:
    from typing import Any
@off_heap
def first(a: "Any", b: int) -> int:
    "More words."
    from tmled.three import third
    a, b = b, _HALF
    if IS_CIRCUITPYTHON:
        return third
    return other(a)
_HALF = LIMIT // 2
"""
    two = "LIMIT, _UNUSED = 1 << 4, 0.5\ndef second(a): return a + LIMIT"
    assert link(one, two, "third = None") == (
        "def _n1(_0):\n    return _0 + 16\n"
        "_n0 = _n1\n"
        "@micropython.native\ndef first(_0, _1):\n"
        "    from tmled.three import _n2\n    _0, _1 = _1, 8\n    return _n0(_0)\n"
    )
    assert "native" not in link(one, two, "third = None", CIRCUITPYTHON)


def test_a_parameter_keeps_its_name_if_anything_could_need_it(link):
    one = """def first(plain, by_keyword, by_key, caught, shared=plain):
    first(by_keyword=1, **{'by_key': lambda: plain})
    try:
        pass
    except OSError as caught:
        return (caught, shared)
"""
    assert link(one) == (
        one.replace("(plain", "(_0").replace(": plain", ": _0").replace("shared", "_4")
    )


def test_private_names_are_numbered_alike_in_a_family_and_apart_in_a_bundle(link):
    one = """from tmled.two import Base
_table = ()
class first(Base):
    def _step(self):
        return (self._size, self._spelled, '_spelled', _table)
"""
    two = "class Base:\n    _size = _spelled = None\n    def run(self):\n        self._step()\n"
    assert link(one, two) == (
        "class Base:\n    _n0 = _spelled = None\n    def run(self):\n        self._n1()\n"
        "_n2 = ()\nclass first(Base):\n    def _n1(self):\n"
        "        return (self._n0, self._spelled, '_spelled', _n2)\n"
    )


def test_a_debug_link_renames_nothing(link):
    one = "from tmled.three import shared\n_own = ()\ndef first():\n    return (_own, shared)\n"
    assert link(one, "", "shared = ()", debug=True) == one


def test_a_class_keeps_its_name(link):
    one = "from tmled.three import Inner\ndef first():\n    return Inner()\n"
    assert link(one, "", "class Inner: pass") == one


def test_a_shared_name_is_kept_if_it_is_also_something_else(link):
    one = """from tmled.three import method, spelled, taken, unseen
def first():
    return (method().method, spelled, 'spelled', first(taken=taken), unseen)
"""
    three = "def method(): pass\nspelled = ()\ntaken = ()\nunseen = ()"
    assert link(one, "", three) == one.replace("unseen", "_n0")
    assert link(one, "", three, file="three").endswith("spelled = ()\ntaken = ()\n_n0 = ()\n")


def test_a_shared_name_takes_no_number_that_one_of_its_files_has(link):
    one = "from tmled.three import shared\n_own = ()\ndef first():\n    return (_own, shared)\n"
    assert link(one, "", "shared = ()") == one.replace("_own", "_n0").replace("shared", "_n1")


@pytest.mark.parametrize("kind", [ARM_MICROPYTHON, CIRCUITPYTHON])
def test_the_method_that_pixelbuf_calls_keeps_its_name(kind):
    tree = ast.parse("".join(linked_sources(kind).values()))
    heirs = [
        node for node in tree.body
        if isinstance(node, ast.ClassDef) and "PixelBuf" in map(ast.unparse, node.bases)
    ]  # fmt: skip
    assert heirs
    assert all("def _transmit(" in ast.unparse(each) for each in heirs)


def test_the_linked_package_takes_every_keyword_that_the_source_takes(monkeypatch):
    monkeypatch.setattr(_registry, "registered", {})
    tree = ast.parse("".join(linked_sources(Target(has_pins=False)).values()))
    linked = {
        (node.name, *[each.arg for each in ast.walk(node.args) if isinstance(each, ast.arg)][own:])
        for node in ast.walk(tree)
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef)
        for own in (0, 1)  # with and without self
    }
    public = {
        (name, *[each[0] for each in arguments])
        for owner, members in describe.api().items()
        for name, arguments in members.items()
        if isinstance(arguments, list) and owner != "tmled_tools.testing"
        if name != "write" and name not in describe.SPECIAL - {"__init__"}
    }
    assert len(public) > 50
    assert {frozenset(each) for each in public} - {frozenset(each) for each in linked} == set()


def test_a_bundle_that_is_too_long_is_split_between_its_modules(link):
    one = "from tmled.two import second\ndef first(): return second()"
    assert link(one, "def second(): pass", most_bytes=30) == "def _n0():\n    pass\n"
    assert link(one, "def second(): pass", most_bytes=30, file="_both_2") == (
        "from tmled._both import _n0\ndef first():\n    return _n0()\n"
    )


def test_a_test_that_starts_with_a_false_trait_takes_its_branch_with_it(link):
    one = """from tmled._base.runtime import IS_CIRCUITPYTHON
def first():
    if IS_CIRCUITPYTHON and gone():
        return 1
    if runs() and IS_CIRCUITPYTHON:
        return 2
"""
    assert link(one) == "def first():\n    if runs() and False:\n        return 2\n"
    assert "if True and gone():" in link(one, target=CIRCUITPYTHON)


def test_a_block_that_is_left_empty_is_still_a_block(link):
    one = "def first():\n try:\n  if False: a()\n finally:\n  if False: b()"
    assert link(one) == "def first():\n    try:\n        pass\n    finally:\n        pass\n"


@pytest.mark.parametrize(
    ("one", "two", "three", "words"),
    [
        ("from tmled.two import b\nfirst = same = b", "b = same = ()", "", "same from both"),
        ("from tmled.two import b\nfirst = len(b)", "b = len = ()", "", "len from both"),
        ("from tmled.controller import two\nfirst = two", "", "", "import names, and not modules"),
        ("TOP = 1\ndef first(TOP): return TOP", "", "", "gives the constant TOP another value"),
        ("def first():\n from tmled.two import TOP", "TOP = 1", "", "at its top"),
        (
            "from tmled.three import c\nfirst = c",
            "b = ()",
            "from tmled.two import b\nc = b",
            "would import each other",
        ),
    ],
)
def test_a_link_that_would_change_the_meaning_is_refused(link, one, two, three, words):
    with pytest.raises(LinkError, match=words):
        link(one, two, three)


@pytest.mark.parametrize("kind", [ARM_MICROPYTHON, OTHER_MICROPYTHON, CIRCUITPYTHON])
def test_the_linked_package_leaves_no_name_undefined(kind, tmp_path):
    write_files(linked_package(kind), tmp_path)
    check = [sys.executable, "-m", "ruff", "check", "--isolated", "--no-cache", "--select=F821"]
    found = subprocess.run(
        [*check, "--output-format=concise", tmp_path], capture_output=True, text=True
    ).stdout
    undefined = {line.split("`")[1] for line in found.splitlines() if "F821" in line}
    built_in = {"micropython", "ptr8", "ptr16", "ptr32"}
    if kind.has_thumb:
        paths = [path for name, path in package_sources().items() if "thumb" in name]
        assembly = "".join(path.read_text() for path in paths)
        instructions, labels = r"^ +(\w+)\(", r"label\((\w+)\)"
        built_in |= {*re.findall(instructions, assembly, re.M), *re.findall(labels, assembly)}
        built_in |= {f"r{number}" for number in range(13)} | {"lr"}
    assert "All checks passed" in found or undefined
    assert undefined - built_in == set()


def test_each_runtime_gets_only_its_own_code_and_its_quickest_kernels():
    targets = (ARM_MICROPYTHON, OTHER_MICROPYTHON, CIRCUITPYTHON)
    texts = ["".join(linked_sources(target).values()) for target in targets]
    words = ("asm_thumb", "@micropython.viper", "rp2pio", "import rp2\n")
    arm_vipers, other_vipers = (text.count("@micropython.viper") for text in texts[:2])
    assert other_vipers - arm_vipers >= 5  # which have twins in assembly
    assert [[word in text for word in words] for text in texts] == [
        [True, True, False, True],
        [False, True, False, True],
        [False, False, True, False],
    ]


def test_the_busiest_built_ins_become_globals_unless_a_file_has_its_own(link):
    text = link("def first(a): return len(a) + min(a) + abs(a)\ndef min(a): return max")
    assert sorted(re.findall(r"^(\w+) = \1$", text, re.MULTILINE)) == ["len", "max"]


def test_a_kernel_is_linked_in_its_quickest_form_alone():
    def decorators(target):
        return re.findall(r"@micropython\.(\w+)", linked_sources(target)["tmled/_dots.py"])

    # tent() has a part in viper and one in assembly, and copy_down() is viper in both.
    assert sorted(decorators(ARM_MICROPYTHON)) == ["asm_thumb", "viper", "viper"]
    assert decorators(OTHER_MICROPYTHON) == ["viper", "viper"]


def test_a_librarys_name_is_kept_when_the_package_has_the_same(link):
    text = link("from ulab import numpy as _numpy\nnumpy = _numpy\ndef first(): return numpy")
    assert "from ulab import numpy as _numpy" in text
