"""The rules for the keys of a look, which follow from the table of settings."""

from tmled._schema.rules.structures import ListOf
from tmled._schema.rules.values import (
    Choice,
    EffectName,
    FileName,
    Flag,
    NameOrStops,
    Number,
    OneColor,
    Text,
    Whole,
)
from tmled._show.settings import (
    COLOR,
    COLORS,
    COUNT,
    EFFECT,
    FLAG,
    NAME,
    NUMBER,
    PALETTE,
    SETTINGS,
    TEXT,
    WHOLE_NUMBER,
)

if False:
    from typing import Any

    from tmled._schema.rules.structures import Rule


def look_rules() -> "dict[str, Rule]":
    return {key: _rule_for(key, kind, limit) for key, (kind, _, limit) in SETTINGS.items()}


def _rule_for(key: str, kind: int, limit: "Any") -> "Rule":
    if kind in (EFFECT, NAME):
        return EffectName() if kind == EFFECT else Choice(key, lambda: limit)
    if kind in (NUMBER, WHOLE_NUMBER, COUNT):
        return (Number if kind == NUMBER else Whole)(int(kind == COUNT), limit)
    if kind in (COLOR, COLORS):
        return OneColor() if kind == COLOR else ListOf(OneColor(), limit)
    if kind == PALETTE:
        return NameOrStops()
    if kind == FLAG:
        return Flag()
    return Text(limit) if kind == TEXT else FileName(limit)
