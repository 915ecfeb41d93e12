"""Takes out the spaces that a board does not need, which are a tenth of its source."""

import re

_STRING = r"""(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_STRING_OR_SPACE = re.compile(rf"""({_STRING})|(?<![\w'"]) | (?![\w'"])""")


def without_spaces(text: str) -> str:
    """Of linked text, which is indented with tabs and has no comment or string of several lines."""
    return _STRING_OR_SPACE.sub(lambda found: found[1] or "", text)
