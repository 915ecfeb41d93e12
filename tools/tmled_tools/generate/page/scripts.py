"""Joins JavaScript modules into one script, so that building the page needs no Node.

It knows only `import { a, b } from "./file.js"`, and `export` in front of a declaration.
"""

import re
from pathlib import Path

_IMPORT = re.compile(r'^import \{[\w\s,]+\} from "(\.[\w./-]+)";$', re.M)
_EXPORT = re.compile(r"^export ((?:const|class|function|async function) (\w+))", re.M)
_UNKNOWN = re.compile(r"^(?:import|export)\b.*", re.M)
_COMMENT = re.compile(r"/\*.*?\*/|^ *//[^\n]*|(?<=[;,{]) // [^\n]*", re.M | re.S)


def compact(source: str) -> str:
    """Without comments, indents and empty lines. It serves for CSS too."""
    return "\n".join(filter(None, map(str.strip, _COMMENT.sub("", source).splitlines())))


def joined_script(entry: Path) -> str:
    """Each module keeps a scope of its own. What they export shares one."""
    owners: dict[str, Path] = {}
    parts = []
    for path, source in _modules(entry.resolve(), ()).items():
        names = [name for _, name in _EXPORT.findall(source)]
        for name in names:
            if owners.setdefault(name, path) != path:
                raise ValueError(f"{owners[name]} and {path} both export {name}; rename one")
        body = _EXPORT.sub(r"\1", _IMPORT.sub("", source))
        if unknown := _UNKNOWN.search(body):
            raise ValueError(f"{path} has an import or export that cannot be joined: {unknown[0]}")
        listed = ",".join(names)
        parts.append(f"const {{{listed}}} = (() => {{\n{compact(body)}\nreturn {{{listed}}};}})();")
    return "\n".join(parts)


def _modules(path: Path, importers: tuple[Path, ...]) -> dict[Path, str]:
    """The source of each, after those that it imports."""
    if path in importers:
        raise ValueError(f"{path} and {importers[-1]} import each other")
    source = path.read_text("utf-8")
    found: dict[Path, str] = {}
    for name in _IMPORT.findall(source):
        found |= _modules((path.parent / name).resolve(), (*importers, path))
    return found | {path: source}
