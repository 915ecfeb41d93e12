"""The board's own network. It always has a password."""

_WPA2_WITH_AES_ALONE = 0x00400004  # `network` names only the mode that has the weak TKIP too


def open_access_point(ssid: str, password: str) -> str:
    """Returns the board's address on it."""
    network = __import__("network")
    point = network.WLAN(network.AP_IF)
    point.config(ssid=ssid, password=password, security=_WPA2_WITH_AES_ALONE)
    point.active(True)
    point.config(pm=point.PM_NONE)
    return point.ifconfig()[0]


def close_access_point(rejoins: bool) -> None:
    """It takes the default route with it, which the station gets back only as it starts again."""
    network = __import__("network")
    network.WLAN(network.AP_IF).active(False)
    if rejoins:
        network.WLAN(network.STA_IF).active(False)
