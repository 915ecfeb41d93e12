"""Reads a value change dump.

pyvcd's tokenizer needs over a minute for 100 MB, so the few words of the format are read here.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import BinaryIO

import numpy as np

from tmled_tools.capture.source import (
    MAX_TIME_NS,
    UNDRIVEN,
    UNKNOWN,
    Block,
    Edges,
    Source,
    check_channel_count,
)
from tmled_tools.capture.text import MAX_HEADER_CHARS, header_text, text_blocks
from tmled_tools.capture.units import NS_IN, stated_rate_hz
from tmled_tools.common.project import UserError

MAX_SCOPE_DEPTH = 64
MAX_NAME_CHARS = 1024

# With the weak and unset values that VHDL simulators write.
_LEVELS = {
    letter: level
    for letters, level in (("0lL", 0), ("1hH", 1), ("zZ", UNDRIVEN), ("xXuUwW-", UNKNOWN))
    for letter in letters
}
_END_OF_HEADER = "$enddefinitions"


class VcdSource(Source):
    format_name = "VCD"

    def __init__(self, file: BinaryIO, rate_hz: float | None) -> None:
        self._file = file
        header, found, _ = header_text(file).partition(_END_OF_HEADER)
        if not found:
            raise UserError(
                f"there is no {_END_OF_HEADER} in its first {MAX_HEADER_CHARS:,} characters; "
                "export it again, with fewer channels if it has many"
            )
        self._header_chars = len(header) + len(found)
        self.rate_hz = rate_hz or stated_rate_hz(header)
        self._declare(header)

    def _declare(self, header: str) -> None:
        scopes: list[str] = []
        wires: list[tuple[str, str, str]] = []
        self._all_codes = set()
        for declaration in header.split("$end"):
            # sigrok-cli may print a line of its own before the first declaration.
            match declaration[declaration.find("$") :].split():
                case ["$timescale", *words]:
                    self.tick_ns = _tick_ns("".join(words))
                case ["$scope", _, *words]:
                    scopes.append(" ".join(words))
                case ["$upscope"]:
                    del scopes[-1:]
                case ["$var", kind, width, code, *words]:
                    self._all_codes.add(code)
                    if width == "1" and kind not in ("real", "string", "event"):
                        name = " ".join(words)
                        wires.append((code, name, ".".join([*scopes, name])[-MAX_NAME_CHARS:]))
                        check_channel_count(len(wires))
            if len(scopes) > MAX_SCOPE_DEPTH:
                raise UserError(f"its scopes are over {MAX_SCOPE_DEPTH} deep; dump fewer levels")
        if not self.tick_ns:
            raise UserError("it has no $timescale; add a line such as `$timescale 1 ns $end`")
        check_channel_count(len(wires))
        names = [name for _, name, _ in wires]
        self.channels = [name if names.count(name) == 1 else path for _, name, path in wires]
        self._codes = [code for code, _, _ in wires]

    def _words(self) -> Iterator[tuple[list[str], float]]:
        to_skip = self._header_chars
        for text, share_read in text_blocks(self._file):
            yield text[to_skip:].split(), share_read
            to_skip = max(to_skip - len(text), 0)

    def blocks(self) -> Iterator[Block]:
        now, last_tick = 0, MAX_TIME_NS / self.tick_ns
        in_comment, vector = False, ""
        for words, share_read in self._words():
            changes: defaultdict[str, list[int]] = defaultdict(list)  # tick, level, tick, ...
            for word in words:
                first = word[0]
                if in_comment:
                    in_comment = word != "$end"
                elif vector:  # its code is a word of its own
                    changes[word] += now, _LEVELS.get(vector[-1], UNKNOWN)
                    vector = ""
                elif first == "#":
                    digits = word[1:]
                    tick = int(digits) if digits.isdecimal() and len(digits) < 30 else -1
                    if not now <= tick <= last_tick:
                        raise _misread(word, now, "is not a later time within 1,000,000 s")
                    now = tick
                elif first in _LEVELS:
                    changes[word[1:]] += now, _LEVELS[first]
                elif first in "bBrRsS":
                    vector = word
                elif first == "$":
                    in_comment = word != "$end" and not word.startswith("$dump")
                else:
                    raise _misread(word, now, "is neither a time nor a value")
            for code in changes.keys() - self._all_codes:
                raise _misread(code, changes[code][0], "is not a declared signal")
            yield Block(partial(self._channel, changes), now * self.tick_ns, share_read)

    def _channel(self, changes: dict[str, list[int]], index: int) -> Edges:
        pairs = np.array(changes.get(self._codes[index], []), np.float64)
        return pairs[::2] * self.tick_ns, pairs[1::2].astype(np.uint8)


def _tick_ns(timescale: str) -> float:
    match = re.fullmatch(r"([1-9]\d{0,8}(?:\.\d+)?)([munpf]?s)", timescale.lower())
    if not match:
        raise UserError(f"its $timescale is {timescale[:40]!r}; one such as `1 ns` is expected")
    return float(match[1]) * NS_IN[match[2]]


def _misread(word: str, tick: int, problem: str) -> UserError:
    return UserError(f"after #{tick}, {word[:40]!r} {problem}; export the capture again")
