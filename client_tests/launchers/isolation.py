"""Keeps the tests and the clients off every network but loopback."""

import os
import sys

import psutil

LOOPBACK = "127.0.0.1"
NOT_ISOLATED = "These tests run only in a network namespace with only loopback: make test-clients"
_ADDRESSED_EVENTS = ("socket.bind", "socket.connect", "socket.sendto", "socket.sendmsg")
_ALLOWED_HOSTS = (LOOPBACK, "::1")


def is_isolated():
    return [name for name, facts in psutil.net_if_stats().items() if facts.isup] == ["lo"]


def confine_this_process():
    """A client that tries another address is ended, since it would swallow an exception."""
    if not is_isolated():
        sys.exit(NOT_ISOLATED)
    sys.addaudithook(_check_address)


def _check_address(event, arguments):
    address = arguments[1] if event in _ADDRESSED_EVENTS else None
    if address and address[0] not in _ALLOWED_HOSTS:
        print(f"Ended before {event} with {address!r}", file=sys.stderr, flush=True)
        os._exit(1)
