"""Checks that features do not ask for the same pin, or for more sockets than a board has."""

from tmled._base.checks import setting_error
from tmled._base.limits import MAX_SENDERS
from tmled._board.pins import gpio_number
from tmled._driver.line.base import running_lines

if False:
    from collections.abc import Sequence

    from tmled._base.types import Keywords
    from tmled._show.loop import Loop

MAX_SOCKETS = 3  # that lwIP has left on a W board, beside DHCP and mDNS


def free_gpios(
    loop: "Loop", feature: str, pins: "Keywords", keys: "Sequence[str]", key: str = ""
) -> "tuple[int, ...]":
    """For those `keys` of `pins`. The feature of that name is being replaced, and gives up its own.

    `key` is the setting that has all of them, if there is one.
    """
    taken = list(running_lines)
    for each in loop.features:
        if each.name != feature:
            taken += list(each.gpios)
    gpios: list[int] = []
    for name in keys:
        gpio = gpio_number(pins.get(name), key or name)
        if gpio in taken + gpios:
            message = 'GPIO %d is in use already, by a strip or another part; change "%s"'
            raise setting_error(key or name, message % (gpio, name))
        gpios.append(gpio)
    return tuple(gpios)


def check_sockets(loop: "Loop", feature: str, count: int, key: str) -> None:
    """For a feature of that name which needs so many UDP sockets."""
    for each in loop.features:
        count += each.udp_sockets * (each.name != feature)
    if count > MAX_SOCKETS:
        message = (
            "live protocols, MultiSync and WLED's audio sync need %d sockets here, and a board has "
            "%d; leave one out"
        )
        raise setting_error(key, message % (count, MAX_SOCKETS))


def checked_senders(senders: object) -> "list[bytes]":
    listed = [senders] if isinstance(senders, str) else senders
    if not (isinstance(listed, (list, tuple)) and len(listed) <= MAX_SENDERS):
        raise setting_error(
            "senders", "senders is a list of 0 to %d, got %r" % (MAX_SENDERS, senders)
        )
    return list(map(_address_of, listed))


def _address_of(text: object) -> bytes:
    parts = text.strip().split(".") if isinstance(text, str) else []
    are_bytes = [len(part) < 4 and part.isdigit() and int(part) < 256 for part in parts]
    if are_bytes != [True] * 4:
        raise setting_error(
            "senders", 'senders has addresses such as "192.168.1.20", got %r' % (text,)
        )
    return bytes(map(int, parts))
