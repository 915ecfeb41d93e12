"""JSON over HTTP, on loopback."""

import json
from contextlib import closing
from http.client import HTTPConnection

from isolation import LOOPBACK
from waiting import TIMEOUT_S


def request(port, method, path, body=None):
    with closing(HTTPConnection(LOOPBACK, port, timeout=TIMEOUT_S)) as connection:
        connection.request(method, path, body and json.dumps(body))
        response = connection.getresponse()
        reply = json.load(response)
    assert response.status == 200, reply
    return reply
