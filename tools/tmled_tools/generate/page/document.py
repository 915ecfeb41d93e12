"""Puts the styles, the scripts and the catalog into index.html, and writes that with gzip."""

import gzip
import json
import re

from tmled_tools.common.project import PACKAGE, ROOT
from tmled_tools.generate.page.catalog import catalog
from tmled_tools.generate.page.scripts import compact, joined_script

SOURCE = ROOT / "page"
PAGE_FILE = PACKAGE / "web_page.html.gz"
_STYLES = re.compile(r'<link rel="stylesheet" href="(.+?)">')
_SCRIPT = re.compile(r'<script type="module" src="(.+?)">')
_CATALOG = '<script type="application/json" id="catalog">'


def document() -> str:
    html = re.sub(r"<!--.*?-->", "", (SOURCE / "index.html").read_text("utf-8"), flags=re.S)
    html = re.sub(r"\n\s+", "\n", html)
    html = _STYLES.sub(
        lambda link: f"<style>{compact((SOURCE / link[1]).read_text('utf-8'))}</style>", html
    )
    html = _SCRIPT.sub(lambda tag: f'<script type="module">{joined_script(SOURCE / tag[1])}', html)
    facts = json.dumps(catalog(), separators=(",", ":")).replace("<", "\\u003c")
    return html.replace(_CATALOG, _CATALOG + facts)


def write_page() -> None:
    """A file with the right content is left alone, since each zlib packs it differently."""
    content = document().encode()
    if not PAGE_FILE.exists() or gzip.decompress(PAGE_FILE.read_bytes()) != content:
        PAGE_FILE.write_bytes(gzip.compress(content, mtime=0))
