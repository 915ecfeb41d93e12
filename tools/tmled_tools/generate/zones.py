"""Writes the board's tables of time zones, from the `tzdata` package."""

from collections import defaultdict
from importlib.metadata import version
from importlib.resources import files as files_of
from pathlib import Path

from tmled._features.schedule.on_demand.zone_names import OTHER_ZONES, REGIONS
from tmled_tools.common.project import PACKAGE

FOLDER = PACKAGE / "_features" / "schedule" / "zones"
LINE_LETTERS = 100


def posix_rules() -> dict[str, str]:
    """By zone. A zone's file ends with the rule for all time after its last listed change."""
    data = files_of("tzdata")
    return {
        name: (data / "zoneinfo" / name).read_bytes().splitlines()[-1].decode()
        for name in sorted((data / "zones").read_text().split())
    }


def _lines(rule: str, places: list[str]) -> list[str]:
    lines = [rule]
    for place in places:
        if len(lines[-1]) + len(place) >= LINE_LETTERS:
            lines.append(rule)
        lines[-1] += f" {place}"
    return lines


def files() -> dict[Path, str]:
    tables: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for name, rule in posix_rules().items():
        region, _, place = name.partition("/")
        table, listed = (region, place) if region in REGIONS else (OTHER_ZONES, name)
        tables[table][rule].append(listed)
    heading = f'"""Written from tzdata {version("tzdata")} by `make build`. Do not edit."""'
    return {
        FOLDER / f"{table.lower()}.py": '{}\n\nPLACES = """\\\n{}\n"""\n'.format(
            heading, "\n".join(line for each in sorted(rules.items()) for line in _lines(*each))
        )
        for table, rules in tables.items()
    }
