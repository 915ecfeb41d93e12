"""Decides which code stays in RAM, and for how long.

A module stays for good, unless its name contains one of the words below. The files that a build
joins modules into are named by the same rule, so it holds for every form of the package.
"""

import gc
import sys

from tmled._base.runtime import IS_CIRCUITPYTHON

if False:
    from collections.abc import Sequence
    from types import ModuleType

# These are unloaded when their job is done, so nothing that they hand out may use their globals.
CONFIG_READER = "reading rules"
SET_UP = "setup password encoding ranges"  # after each step of a config's start
BUILDING = "building assembly cache restoring migration"  # before its first effect is loaded
START_UP = "setup password encoding ranges config schema restoring migration"
PRESET_EDITING = "editing"
API_CODE = "web.api web_api json_strict"  # when RAM runs short, which is never while it runs
# These are only forgotten, and so stay for as long as something else uses them.
FACADE = "facade features.table"
EFFECTS = "builtin."
EFFECT_KERNELS = (
    "dots noise pattern sprites picture_file coloring turns background_color reversal span "
    "idle_sound heard_sound"
)
REQUEST_CODE = "checking json_ suggestions accents color_names action_names page_file"
# After each of its events.
SCHEDULE_CODE = "on_demand action_names parts_setup schedule.setup schedule_setup"
SIGN_IN_CODE = "sign_in"  # after each request
PORTAL_CODE = "portal access_point"
if not IS_CIRCUITPYTHON:
    # For the admin mode, which ends with a restart.
    SHOW_CODE = (
        "driver strip_ parallel light curve steps tints dithering power meter "
        "playing rendering drawing matrix pixel_map gathering store builtin. patterns shading "
        "controls switch live streaming udp dmx artnet wled usb schedule on_demand announcer "
        "sequence multisync listening lz4 sd_card sound microphone "
        "web.api web_api"
    )


def reserve_names() -> None:
    """Takes now the RAM for the names in all code that is loaded on demand.

    MicroPython keeps every name for good. If they came one by one, they would break the free RAM
    into small pieces, and their table might then find no block large enough to grow into.
    """
    try:
        __import__("tmled._names_setup")  # which only the compiled package has
    except ImportError:
        pass


def load_unnamed(name: str) -> "ModuleType":
    """Imports one of many modules, without keeping its names in RAM if the package can do that."""
    if name not in sys.modules:
        if bundles := getattr(sys.modules["tmled"], "_bundles", None):
            bundles.__getattr__(name[len("tmled.") :])  # as getattr() would keep the name
        else:
            __import__(name)
    return sys.modules[name]


def forget(group: str, kept: "Sequence[str]" = ()) -> "list[ModuleType]":
    """Returns the modules of the group, but for those whose last name is `kept`.

    The next import of one reads its file again.
    """
    words = group.split()
    names, found = [], []
    for name in sys.modules:  # not in a copy, for which there may be no RAM
        if name.startswith("tmled.") and any(map(name.count, words)):
            names.append(name)
    for name in names:
        parent, _, own_name = name.rpartition(".")
        if own_name not in kept:
            found.append(sys.modules.pop(name))
            # Only if it is there, since a new entry may need RAM for a larger table.
            if parent in sys.modules and own_name in sys.modules[parent].__dict__:
                setattr(sys.modules[parent], own_name, None)
    return found


def unload(group: str) -> None:
    """As forget(), for modules none of whose code may run after this."""
    for module in forget(group):
        # The collector takes any stale word for a pointer, and one to a single function would
        # keep its whole module.
        module.__dict__.clear()
    gc.collect()
