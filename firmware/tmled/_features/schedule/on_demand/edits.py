"""A schedule that was changed on the page. It has a file of its own, and replaces the config's."""

import os
from binascii import crc32

from tmled._base.checks import integer, setting_error
from tmled._base.limits import MAX_CONFIG_BYTES, MAX_VERSION
from tmled._base.text import printable
from tmled._board.files import read_file, replace_file
from tmled._features.schedule.on_demand.entries import checked_entries, written_out
from tmled._features.schedule.on_demand.firings import entries_in
from tmled._show.scene import to_json

if False:
    from tmled._features.schedule.on_demand.types import Schedule

_VERSION = 1
_MAX_VALUES, _MAX_DEPTH = 600, 4


def tag_of(entries: str) -> int:
    """The same on every runtime, although CircuitPython's JSON has spaces."""
    return crc32(entries.replace(" ", "").encode()) & 0xFFFFFF


def load_edits(schedule: "Schedule") -> None:
    """A file that cannot be read is never written: it may yet be mended."""
    from tmled._base.encoding import to_utf8
    from tmled._base.json_strict import parse_json

    path = str(schedule.path)
    try:
        if not (data := to_utf8(read_file(path, MAX_CONFIG_BYTES)).strip()):
            return
        content = parse_json((data,), _MAX_VALUES, _MAX_DEPTH)
        if integer("its version", content["version"], 1, MAX_VERSION) > _VERSION:
            raise ValueError("it is of version %d, from a newer tmled" % content["version"])
        if content["replaces"] != tag_of(schedule.config_entries):
            print("tmled: %s is not used, since the config has a newer schedule" % path)
            return
        # One whose preset has gone stays, and says so when its time comes.
        names = [entry["do"] for entry in content["schedule"] if isinstance(entry.get("do"), str)]
        schedule.entries = checked_entries(content["schedule"], names, bool(schedule.location), [])
    except (OSError, ValueError, TypeError, KeyError, AttributeError) as error:
        reason = 'it lacks "%s"' % error.args if isinstance(error, KeyError) else error
        print(printable("tmled: %s is not used (%s); mend or delete it" % (path, reason)))
        schedule.path = None


def save_edits(schedule: "Schedule", typed: object) -> None:
    """None goes back to the config's. It is on the flash before it has any effect."""
    loop = schedule.clock.loop
    if schedule.functions or not schedule.path:
        message = "this schedule calls a program's functions, or its file is damaged"
        raise setting_error("unreadable", message)
    entries = schedule.config_entries
    if typed is not None:
        kept = [str(entry.action) for entry in entries_in(schedule.entries)]
        names = loop.player.preset_names + kept
        entries = checked_entries(typed, names, bool(schedule.location), [])
    if entries == schedule.entries:
        return
    store = loop.find("store")
    store.spend_a_write()
    if entries == schedule.config_entries:
        os.remove(schedule.path)
    else:
        start = '{"version":%d,"replaces":%d,"schedule":[' % (
            _VERSION,
            tag_of(schedule.config_entries),
        )
        pieces = [start.encode()]
        for entry in entries_in(entries):
            pieces.append(b",\n"[not entry.index :] + to_json(written_out(entry)).encode())
        replace_file(schedule.path, *pieces + [b"]}\n"])
    schedule.entries = entries
    store.preset_edits += 1
    if schedule.done_s is not None:  # the light stays as it is, until the first of the new entries
        schedule.done_s = schedule.fades_until_s = max(schedule.done_s, schedule.clock.now() or 0)
    schedule.due_s = 0
