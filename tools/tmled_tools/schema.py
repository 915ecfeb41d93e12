"""Makes the JSON Schema of tmled.json from the rules that the board checks it by.

It describes the plain form, which editors should suggest. The board takes looser ones too.
"""

import json
import re
from typing import Any

from tmled import effects
from tmled._color_text import _NAMES
from tmled.controller import _config
from tmled_tools.project import ROOT

DOCS = ROOT / "docs"
_BYTE = {"type": "integer", "minimum": 0, "maximum": 255}
_COLOR = {
    "anyOf": [
        {"enum": sorted(_NAMES)},
        {"type": "string", "pattern": "^#[0-9a-fA-F]{6}$"},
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


def _of(rule: Any, words: dict[str, str]) -> dict[str, Any]:
    function, *arguments = rule
    match function.__name__, arguments:
        case "number" | "whole" as name, [low, high]:
            return {
                "type": "number" if name == "number" else "integer",
                "minimum": low,
                "maximum": high,
            }
        case "flag", _:
            return {"type": "boolean"}
        case "text", [most]:
            return {"type": "string", "maxLength": most}
        case "choice", ["effect", _]:  # a user may have registered more
            return {"anyOf": [{"enum": effects.names()}, {"type": "string"}]}
        case "choice", [_, names]:
            return {"enum": list(names)}
        case "version", _:
            return {"const": _config.VERSION}
        case "pin", _:
            named = {"type": "string", "pattern": "^GP[0-9]{1,2}$"}
            return {"anyOf": [{"type": "integer", "minimum": 0, "maximum": 47}, named]}
        case "color", _:
            return {"$ref": "#/$defs/color"}
        case "palette", _:
            color = {"$ref": "#/$defs/color"}
            place = {"type": "number", "minimum": 0, "maximum": 1}
            stop = {"type": "array", "prefixItems": [place, color], "minItems": 2, "maxItems": 2}
            own = {"type": "array", "items": {"anyOf": [color, stop]}, "minItems": 1}
            return {"anyOf": [{"enum": effects.palette_names()}, own]}
        case "listed", [item, most]:
            return {"type": "array", "items": _of(item, words), "maxItems": most}
        case "one_or_list", [item, most]:
            return {"anyOf": [_of(item, words), _of((_config.listed, item, most), words)]}
        case "entry", [item]:
            return {"anyOf": [{"type": "string"}, _of(item, words)]}
        case "named", [item, most]:
            return {
                "type": "object",
                "additionalProperties": _of(item, words),
                "maxProperties": most,
            }
    rules, *needed = arguments
    return {
        "type": "object",
        "properties": {
            key: {"description": words[key], **_of(each, words)} for key, each in rules.items()
        },
        "required": list(*needed),
        "additionalProperties": False,
    }


def schema() -> dict[str, Any]:
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "tmled.json",
        **_of(_config.FILE, _descriptions()),
        "$defs": {"color": _COLOR},
    }


def write_schema() -> None:
    text = json.dumps(schema(), indent=1) + "\n"
    (DOCS / "tmled.schema.json").write_text(text, encoding="utf-8", newline="\n")
