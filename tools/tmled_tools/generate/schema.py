"""Makes the JSON Schema of tmled.json from the rules that the board checks it by.

It describes the plain form, which editors should suggest. The board takes looser ones too.
"""

import json
import re
from pathlib import Path
from typing import Any

from tmled import effects
from tmled._base.limits import MAX_GPIO, MAX_MAP_ENTRIES
from tmled._config.reading.keys import FILE
from tmled._driver.pixels.color_names import color_names
from tmled._schema.rules import secrets, structures, values
from tmled_tools.common.project import ROOT

DOCS = ROOT / "docs"
_BYTE = {"type": "integer", "minimum": 0, "maximum": 255}
_COLOR = {
    "anyOf": [
        {"enum": color_names()},
        {"type": "string", "pattern": "^#[0-9a-fA-F]{6}$"},
        {"type": "string", "pattern": "^([1-9][0-9]{3}|10000)K$"},
        {"type": "array", "items": _BYTE, "minItems": 3, "maxItems": 4},
    ]
}


def _descriptions() -> dict[str, str]:
    """Each key's words in the tables of the config's page, so that they are written once."""
    found: dict[str, str] = {}
    for row in re.findall(
        r"^\| (`.+?) \|.*\| (.+) \|$", (DOCS / "config.md").read_text("utf-8"), re.M
    ):
        for key in re.findall(r"`(.+?)`", row[0]):
            words = re.sub(r"\[(.+?)\]\(.+?\)", r"\1", row[1])
            found[key] = f"{found[key]} Or: {words}" if key in found else words
    return found


def _of_value(rule: values.ValueRule) -> dict[str, Any]:
    color = {"$ref": "#/$defs/color"}
    match rule:
        case values.Number():
            kind = "integer" if isinstance(rule, values.Whole) else "number"
            return {"type": kind, "minimum": rule.low, "maximum": rule.high}
        case values.Flag():
            return {"type": "boolean"}
        case values.Text():
            return {"type": "string", "maxLength": rule.maximum}
        case values.EffectName():  # a user may have registered more
            return {"anyOf": [{"enum": effects.names()}, {"type": "string"}]}
        case values.Choice():
            return {"enum": list(rule.names())}
        case values.Version():
            return {"const": rule.newest}
        case values.Gpio():
            named = {"type": "string", "pattern": "^GP[0-9]{1,2}$"}
            return {"anyOf": [{"type": "integer", "minimum": 0, "maximum": MAX_GPIO}, named]}
        case values.PixelNumbers():
            pixel_range = {"type": "string", "pattern": "^[0-9]{1,5}-[0-9]{1,5}$"}
            entry = {"anyOf": [_of_value(rule.entry), pixel_range]}
            return {"type": "array", "items": entry, "minItems": 1, "maxItems": MAX_MAP_ENTRIES}
        case values.OneColor():
            return color
        case values.NameOrStops():
            place = {"type": "number", "minimum": 0, "maximum": 1}
            stop = {"type": "array", "prefixItems": [place, color], "minItems": 2, "maxItems": 2}
            own = {"type": "array", "items": {"anyOf": [color, stop]}, "minItems": 1}
            return {"anyOf": [{"enum": effects.palette_names()}, own]}
    raise NotImplementedError(f"the schema has no form for {rule}")


def _of(rule: "structures.Rule", words: dict[str, str]) -> dict[str, Any]:
    if callable(rule):
        return _of(rule(), words)
    match rule:
        case structures.ByName():
            inner = _of(rule.rule, words)
            return {"type": "object", "additionalProperties": inner, "maxProperties": rule.maximum}
        case structures.ListOf():
            many = {"type": "array", "items": _of(rule.rule, words), "maxItems": rule.maximum}
            may_be_one = isinstance(rule, structures.OneOrListOf)
            return {"anyOf": [many["items"], many]} if may_be_one else many
        case structures.Keys():
            keys = {
                key: {"description": words[key], **_of(each, words)}
                for key, each in rule.rules.items()
            }
            whole = {
                "type": "object",
                "properties": keys,
                "required": list(rule.needed),
                "additionalProperties": False,
            }
            if isinstance(rule, secrets.FlagOrPasswordKeys | structures.FlagOrKeys):
                return {"anyOf": [{"type": "boolean"}, whole]}
            may_be_text = isinstance(rule, structures.KeysOrText)
            return {"anyOf": [{"type": "string"}, whole]} if may_be_text else whole
        case values.ValueRule():
            return _of_value(rule)
    raise NotImplementedError(f"the schema has no form for {rule}")


def schema() -> dict[str, Any]:
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "tmled.json",
        **_of(FILE, _descriptions()),
        "$defs": {"color": _COLOR},
    }


def files() -> dict[Path, str]:
    return {DOCS / "tmled.schema.json": json.dumps(schema(), indent=1) + "\n"}
