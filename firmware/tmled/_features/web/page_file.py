"""The package's own files, such as its pages."""

import os

from tmled._board.files import exists
from tmled._features.web.errors import NOT_FOUND, NOT_MODIFIED, HttpError
from tmled._features.web.response import Response, pieces_of

# The package's own; and where they are to be copied for one that is frozen, and so has no folder.
_FOLDERS = str(__import__("tmled").__file__).rsplit("__init__", 1)[0], "/lib/tmled/"
_HEADERS = (
    "Content-Type: text/html; charset=utf-8\r\nContent-Encoding: gzip\r\n"
    "Content-Security-Policy: default-src 'none'; script-src 'unsafe-inline'; "
    "style-src 'unsafe-inline'; img-src data:; connect-src 'self'; frame-ancestors 'none'\r\n"
    "Cache-Control: no-cache\r\nETag: %s\r\n"
)
_SIZE_IN_STAT = 6


def package_file(name: str) -> str:
    for folder in _FOLDERS:
        if exists(folder + name):
            return folder + name
    raise HttpError(NOT_FOUND, "this install lacks %s; copy it to lib/tmled" % name)


def page_response(name: str, version: object, known_tag: "str | None") -> Response:
    """`version` changes at least with each restart. `known_tag` is that of the browser's copy."""
    path, tag = package_file(name), '"%s"' % version
    response = Response(_HEADERS % tag, int(os.stat(path)[_SIZE_IN_STAT]), pieces_of(path))
    if tag == known_tag:
        response.status, response.body = NOT_MODIFIED, ()
    return response
