"""A folder of a user's files on a simulated board, reached only as a user can reach it."""

import json
import select
import socket
from base64 import b64encode

from released.describe import watch_controller
from tmled_tools.sim.host import HostPico
from tmled_tools.testing import shown_ma

LOOPBACK, WEB_PORT = "127.0.0.1", 80
LISTS_OF_NAMES = {"fx": "/json/effects", "pal": "/json/palettes"}
SETTLE_MS = 300  # after a change: longer than any fade in the pinned configs
POLL_MS, LONGEST_ANSWER_MS = 5, 2000


def loopback_socket(listeners):
    """A socket class that binds a free port on loopback, whichever it is asked for.

    It enters itself in `listeners` by the port that was asked for.
    """

    class LoopbackSocket(socket.socket):
        def bind(self, address):
            super().bind((LOOPBACK, 0))
            listeners[address[1]] = self

    return LoopbackSocket


def with_each(value, convert):
    """A copy of JSON in which each "fx" and "pal" has been through `convert(key, value)`."""
    if isinstance(value, list):
        return [with_each(each, convert) for each in value]
    if not isinstance(value, dict):
        return value
    return {
        key: convert(key, each) if key in LISTS_OF_NAMES else with_each(each, convert)
        for key, each in value.items()
    }


class Installation:
    """Runs the current folder's tmled.json. `listeners` is what `loopback_socket()` fills."""

    def __init__(self, listeners):
        self._listeners = listeners
        self.restart()

    def restart(self):
        """As after a power cut: the old board gets no chance to save."""
        while self._listeners:
            self._listeners.popitem()[1].close()
        self.board, self._names = HostPico(), {}
        self.board.unwire()
        made = watch_controller(self.board)
        printed = self.board.run("import tmled.controller as c; c.run(background=True)")
        assert made, printed
        self._strips = made[1]
        self.board.run_ms(SETTLE_MS)

    def light_ma(self):
        """For each strip, the current of each pixel's LEDs."""
        return [shown_ma(strip) for strip in self._strips]

    def act(self, step):
        """Does what a step says. Returns the status and the answer, if it was a request."""
        result = None, None
        if "request" in step:
            result = self._ask_by_names(step)
        if "datagrams" in step:
            self._send(step["port"], step["datagrams"])
        if "gpio" in step:
            self.board.drive(step["gpio"], step["level"])
        if step.get("restart"):
            self.restart()
        is_change = step.keys() & {"body", "datagrams", "gpio"}
        self.board.run_ms(step.get("wait_ms", SETTLE_MS if is_change else 0))
        return result

    def _ask_by_names(self, step):
        """An effect or a palette is a name in a step and in the answer, and a number between."""

        def numbered(key, name):
            return self._names_of(key).index(name) if isinstance(name, str) else name

        def named(key, number):
            return number if key == "pal" and number <= 2 else self._names_of(key)[number]

        headers = {"Host": LOOPBACK} | step.get("headers", {})
        if "password" in step:
            credentials = b64encode(f"anyone:{step['password']}".encode()).decode()
            headers["Authorization"] = f"Basic {credentials}"
        status, answer = self._ask(step["request"], with_each(step.get("body"), numbered), headers)
        return status, with_each(answer, named)

    def _names_of(self, key):
        if key not in self._names:
            self._names[key] = self._ask(f"GET {LISTS_OF_NAMES[key]}", None, {"Host": LOOPBACK})[1]
        return self._names[key]

    def _ask(self, request, body, headers):
        """The answer is None unless it is JSON."""
        data = b"" if body is None else json.dumps(body, ensure_ascii=False).encode()
        headers = headers | {"Accept-Encoding": "gzip", "Content-Length": len(data)}
        lines = [f"{request} HTTP/1.1", *(f"{key}: {value}" for key, value in headers.items())]
        with socket.create_connection(self._listeners[WEB_PORT].getsockname()) as client:
            client.sendall("\r\n".join([*lines, "Connection: close", "", ""]).encode() + data)
            head, _, answer = self._read_to_end(client).partition(b"\r\n\r\n")
        return int(head.split()[1]), json.loads(answer) if b"application/json" in head else None

    def _read_to_end(self, client):
        received = b""
        for _ in range(LONGEST_ANSWER_MS // POLL_MS):
            self.board.run_ms(POLL_MS)
            if select.select([client], [], [], 0.001)[0]:
                if not (piece := client.recv(65_536)):
                    return received
                received += piece
        raise TimeoutError(f"the board has sent only {received!r}")

    def _send(self, port, datagrams):
        with socket.socket(type=socket.SOCK_DGRAM) as sender:
            for datagram in datagrams:
                sender.sendto(bytes.fromhex(datagram), self._listeners[port].getsockname())
