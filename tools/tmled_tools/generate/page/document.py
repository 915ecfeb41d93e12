"""Puts the styles, the scripts and a catalog into each page, and writes that with gzip."""

import gzip
import json
import re

from tmled_tools.common.project import PACKAGE, ROOT
from tmled_tools.generate.page.catalog import admin_catalog, catalog
from tmled_tools.generate.page.scripts import compact, joined_script

SOURCE = ROOT / "page"
PAGE_FILES = {
    "index.html": PACKAGE / "web_page.html.gz",
    "admin.html": PACKAGE / "admin_page.html.gz",
}
_CATALOGS = {"index.html": catalog, "admin.html": admin_catalog}
_STYLES = re.compile(r'<link rel="stylesheet" href="(.+?)">')
_SCRIPT = re.compile(r'<script type="module" src="(.+?)">')
_CATALOG = '<script type="application/json" id="catalog">'


def document(name: str) -> str:
    html = re.sub(r"<!--.*?-->", "", (SOURCE / name).read_text("utf-8"), flags=re.S)
    html = re.sub(r"\n\s+", "\n", html)
    html = _STYLES.sub(
        lambda link: f"<style>{compact((SOURCE / link[1]).read_text('utf-8'))}</style>", html
    )
    html = _SCRIPT.sub(lambda tag: f'<script type="module">{joined_script(SOURCE / tag[1])}', html)
    facts = json.dumps(_CATALOGS[name](), separators=(",", ":")).replace("<", "\\u003c")
    return html.replace(_CATALOG, _CATALOG + facts)


def write_pages() -> None:
    """A file with the right content is left alone, since each zlib packs it differently."""
    for name, path in PAGE_FILES.items():
        content = document(name).encode()
        if not path.exists() or gzip.decompress(path.read_bytes()) != content:
            path.write_bytes(gzip.compress(content, mtime=0))
