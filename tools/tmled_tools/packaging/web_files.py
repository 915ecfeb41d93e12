"""What the page and the API need beside the package's modules: the page, and microdot."""

import ast
from importlib.metadata import distribution
from pathlib import Path

from tmled_tools.common.project import PACKAGE
from tmled_tools.packaging.simplify import Simplifier, names_bound

PAGE, MICRODOT, LICENCE = "tmled/web_page.html", "tmled/_microdot.py", "tmled/microdot-licence.txt"
_REPOSITORY = "https://raw.githubusercontent.com/miguelgrinberg/microdot"
# Its own loop, routing, forms and cookies, which would take a board's RAM and never run.
_UNUSED = {"asyncio", "re", "Microdot", "URLPattern", "HTTPException", "mro", "abort"}
_UNUSED |= {"io", "AsyncBytesIO", "urlencode", "redirect", "send_file", "set_cookie", "time"}
_UNUSED_MEMBERS = _UNUSED | {"delete_cookie", "stream", "json", "form", "files", "after_request"}
_UNUSED_MEMBERS |= {"types_map", "getlist"}


def web_files() -> dict[str, bytes]:
    """By their paths in a board's lib/. microdot's are those that pip has installed."""
    microdot = {path.name: path for path in distribution("microdot").files or ()}
    return {
        PAGE: (PACKAGE.parent / PAGE).read_bytes(),
        MICRODOT: _used_part(microdot["microdot.py"].read_text("utf-8")).encode(),
        LICENCE: microdot["LICENSE"].read_binary(),
    }


def _used_part(source: str) -> str:
    statements = Simplifier({}, has_machine_code=False).visit(ast.parse(source)).body
    kept = [each for each in statements if not _UNUSED & _names_defined(each)]
    for node in kept:
        if isinstance(node, ast.ClassDef):
            node.body = [each for each in node.body if not _UNUSED_MEMBERS & _names_defined(each)]
    return f"# Part of microdot. See {Path(LICENCE).name}.\n{ast.unparse(ast.Module(kept, []))}\n"


def _names_defined(statement: ast.stmt) -> set[str]:
    is_named = isinstance(statement, ast.ClassDef | ast.FunctionDef | ast.AsyncFunctionDef)
    return {getattr(statement, "name", "")} if is_named else names_bound(statement)


def microdot_urls() -> dict[str, str]:
    """Where mip finds the same version."""
    release = f"{_REPOSITORY}/v{distribution('microdot').version}"
    return {MICRODOT: f"{release}/src/microdot/microdot.py", LICENCE: f"{release}/LICENSE"}
