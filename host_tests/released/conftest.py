import socket

import pytest

from released.installation import loopback_socket


@pytest.fixture
def listeners(monkeypatch):
    """The board's sockets, by the port that it asked for. Each really has a free loopback port."""
    found = {}
    monkeypatch.setattr(socket, "socket", loopback_socket(found))
    yield found
    for listener in found.values():
        listener.close()
