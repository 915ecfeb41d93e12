"""Reads page/effects.toml, which describes the built-in effects for people."""

import tomllib
from dataclasses import dataclass, field
from typing import Any

from tmled_tools.common.project import ROOT

STRIP, MATRIX = "strip", "matrix"
LAYOUTS = STRIP, MATRIX


@dataclass(frozen=True)
class Effect:
    """The top of the file says what each field means."""

    name: str
    group: str
    suits: list[str]
    controls: list[str]
    on_strip: list[str] = field(default_factory=list)
    on_matrix: list[str] = field(default_factory=list)
    needs: dict[str, str] = field(default_factory=dict)
    names: dict[str, str] = field(default_factory=dict)
    label: str = ""
    about: str = ""
    sample: dict[str, Any] = field(default_factory=dict)

    def controls_on(self, layout: str) -> list[str]:
        return self.controls + (self.on_matrix if layout == MATRIX else self.on_strip)


def read_effects() -> list[Effect]:
    table = tomllib.loads((ROOT / "page" / "effects.toml").read_text("utf-8"))
    return [Effect(name, **entry) for name, entry in table.items()]
