"""From a zone's name in the IANA database to its POSIX rule."""

from tmled._base.checks import setting_error
from tmled._base.loader import forget, load_unnamed
from tmled._base.names import find, match
from tmled._features.schedule.on_demand.zone_rule import UNIVERSAL_NAMES, read_rule

REGIONS = ("Africa", "America", "Asia", "Europe", "Pacific")  # each has a table in zones/
OTHER_ZONES = "others"


def rule_of_zone(zone: str) -> str:
    """A rule stays as it is."""
    zone = zone.strip()
    if read_rule(zone):
        return zone
    typed_region, _, place = zone.partition("/")
    if region := match(typed_region, REGIONS):
        rules = _rules_in(region)
        return rules[find("time zone in " + region, place, rules, "timezone")]
    rules = _rules_in(OTHER_ZONES)
    # Among these a sign matters, and match() would pass over a hyphen.
    for name, rule in rules.items():
        if name.lower() == zone.lower().replace(" ", "_"):
            return rule
    advice = 'give a name such as "Europe/Berlin", or a rule such as "CET-1CEST,M3.5.0,M10.5.0/3"'
    if zone[: len("UTC")].upper() in UNIVERSAL_NAMES.split():
        advice = 'POSIX and people read its sign in opposite ways; give a name such as "Asia/Tokyo"'
    raise setting_error("timezone", "there is no time zone %r; %s" % (zone, advice))


def _rules_in(region: str) -> "dict[str, str]":
    """Each line of a table has a rule, and then the places that follow it."""
    lines = load_unnamed("tmled._features.schedule.zones." + region.lower()).PLACES.splitlines()
    forget("zones")
    return {place: words[0] for words in map(str.split, lines) for place in words[1:]}
