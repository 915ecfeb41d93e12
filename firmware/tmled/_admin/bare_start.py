"""A start with black strips and no show, for what an update's folder asks. It then restarts."""

import sys

from tmled._admin.entering import drop_the_show
from tmled._base.limits import WEB_PORT
from tmled._base.loader import START_UP, unload
from tmled._board.files import exists, read_file
from tmled._features.admin.update.guard import FOLDER, remove, roll_back
from tmled._features.admin.update.transaction import accept

if False:
    from tmled._admin.mode import AdminMode

_MAX_MARK_BYTES = 3


def start_bare(path: str) -> None:
    _start_dark(path)
    drop_the_show()
    unload(START_UP)
    if exists(FOLDER + "passed"):
        if "tmled_guard" in sys.modules:  # which takes back an update that would lock us out
            _new_mode(path, False)
        accept("")
    elif exists(FOLDER + "open"):
        is_on_own_network = bool(read_file(FOLDER + "open", _MAX_MARK_BYTES))
        remove(FOLDER)
        try:
            _new_mode(path, is_on_own_network).run()
        except Exception as error:
            print("tmled: the admin mode has failed: %r" % error)
    else:  # it is left over from a power cut
        roll_back("")
    __import__("machine").reset()


def _start_dark(path: str) -> None:
    from tmled._config.cache import Cache
    from tmled._config.strip_set import StripSet
    from tmled._schema.paths import beside

    StripSet().start_cached(Cache(path, beside(path, ".cache")).settings)


def _new_mode(path: str, offers_network: bool) -> "AdminMode":
    from tmled._admin.mode import AdminMode
    from tmled._admin.own_files import OwnFiles
    from tmled._features.admin.admin import Admin
    from tmled._features.admin.portal import Portal
    from tmled._features.wifi.setup import NO_NETWORK, new_wifi

    files = OwnFiles(path)
    keys, values = files.sections["admin"], dict(files.sections.get("wifi", {}))
    admin = Admin(None, keys["password"], keys.get("ssid"), path, "")
    wifi = new_wifi(values.pop("ssid", NO_NETWORK), **values)
    if offers_network:
        wifi.poll(0)  # which names the board
        Portal(admin).open()
    return AdminMode(admin, wifi, WEB_PORT, files)
