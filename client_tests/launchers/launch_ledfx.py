"""Runs the `ledfx` command, cut off from the computer's network, sound devices and desktop."""

import sys
from unittest.mock import MagicMock

from isolation import LOOPBACK, confine_this_process


def main():
    confine_this_process()
    sys.modules["uvloop"] = None  # whose sockets the confinement would not see
    no_devices = {"query_devices.return_value": (), "query_hostapis.return_value": ()}
    sys.modules["sounddevice"] = MagicMock(PortAudioError=OSError, **no_devices)

    from ledfx import __main__ as command
    from ledfx import core, utils

    utils.get_primary_ip = lambda: LOOPBACK  # which asks for a route to the internet
    core.MPRISNowPlayingProvider = MagicMock()  # which connects to D-Bus
    core.create_monitor = lambda **_: None  # which watches for new sound devices
    return command.main()


if __name__ == "__main__":
    sys.exit(main())
