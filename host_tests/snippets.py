"""The code in the docs and the examples, sorted by where it runs."""

import re

from tmled_tools.common.project import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SNIPPETS = {
    f"{page.stem}-{number}": code
    for page in PAGES
    for number, code in enumerate(re.findall(r"```python\n(.*?)```", page.read_text("utf-8"), re.S))
}
EXAMPLES = {path.stem: path.read_text("utf-8") for path in sorted(ROOT.glob("examples/*.py"))}
FOR_THE_DESKTOP = {
    name: code for name, code in SNIPPETS.items() if code.startswith("# On the desk")
}
CODE = {name: code for name, code in (SNIPPETS | EXAMPLES).items() if name not in FOR_THE_DESKTOP}
FOR_CIRCUITPYTHON = [name for name, code in CODE.items() if code.startswith("# CircuitPython")]
FOR_THE_CONTROLLER = [name for name, code in CODE.items() if "controller" in code]
OTHERS = [name for name in CODE if name not in FOR_CIRCUITPYTHON + FOR_THE_CONTROLLER]
