"""The package.json from which mip installs."""

import json
from collections.abc import Mapping

from tmled import __version__


def manifest(paths: Mapping[str, str]) -> str:
    """`paths` has each file's path from the manifest's folder, by its path in a board's lib/."""
    rows = ",\n".join(f"    {json.dumps(row)}" for row in paths.items())
    return f'{{\n  "version": "{__version__}",\n  "urls": [\n{rows}\n  ]\n}}\n'
