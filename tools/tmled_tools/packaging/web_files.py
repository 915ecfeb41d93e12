"""What the page and the API need beside the package's modules: the page, and microdot."""

import ast
from importlib.metadata import distribution
from pathlib import Path

from tmled_tools.common.project import PACKAGE
from tmled_tools.packaging.simplify import Simplifier, names_defined

PAGE, MICRODOT, LICENCE = "tmled/web_page.html", "tmled/_microdot.py", "tmled/microdot-licence.txt"
_REPOSITORY = "https://raw.githubusercontent.com/miguelgrinberg/microdot"
# microdot's own loop, routing, queries, forms and cookies would take a board's RAM and never run.
_UNUSED = """
    asyncio io re time print_exception invoke_handler Microdot URLPattern HTTPException mro abort
    AsyncBytesIO MultiDict urldecode urlencode redirect send_file""".split()  # noqa: SIM905
_UNUSED_MEMBERS = """
    stream json form files after_request _parse_urlencoded
    types_map set_cookie delete_cookie redirect send_file""".split()  # noqa: SIM905


def web_files() -> dict[str, bytes]:
    """By their paths in a board's lib/. microdot's are those that pip has installed."""
    microdot = {path.name: path for path in distribution("microdot").files or ()}
    return {
        PAGE: (PACKAGE.parent / PAGE).read_bytes(),
        MICRODOT: _used_part(microdot["microdot.py"].read_text("utf-8")).encode(),
        LICENCE: microdot["LICENSE"].read_binary(),
    }


def _used_part(source: str) -> str:
    tree = Simplifier({}, has_machine_code=False).visit(ast.parse(source))
    for node in tree.body:
        if isinstance(node, ast.Try):
            node.body = _without(_UNUSED, node.body)
            for handler in node.handlers:
                handler.body = _without(_UNUSED, handler.body)
        elif isinstance(node, ast.ClassDef):
            node.body = _without(_UNUSED_MEMBERS, node.body)
    tree.body = _without(_UNUSED, tree.body)
    return f"# Part of microdot. See {Path(LICENCE).name}.\n{ast.unparse(tree)}\n"


def _without(names: list[str], statements: list[ast.stmt]) -> list[ast.stmt]:
    return [each for each in statements if names_defined(each).isdisjoint(names)] or [ast.Pass()]


def microdot_urls() -> dict[str, str]:
    """Where mip finds the same version."""
    release = f"{_REPOSITORY}/v{distribution('microdot').version}"
    return {MICRODOT: f"{release}/src/microdot/microdot.py", LICENCE: f"{release}/LICENSE"}
