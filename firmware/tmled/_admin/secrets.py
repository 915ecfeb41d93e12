"""Puts placeholders for the passwords in a config's text, and puts the passwords back."""

import json

from tmled._base.json_scalars import closing_quote, unescaped
from tmled._base.names import folded

if False:
    from collections.abc import Iterator

_COMMENT_KEYS = ("//", "comment")
_SECRET_WORDS = (b"pass", b"psk")


def placeholder_of(section: str) -> str:
    return "<%s password>" % section


class MaskedText:
    def __init__(self, text: bytes, passwords: "dict[str, str]") -> None:
        """`passwords` has that of each section of this config, also if it is kept in a file."""
        self._passwords = passwords
        self._quoted = {
            json.dumps(placeholder_of(section)).encode(): json.dumps(password).encode()
            for section, password in passwords.items()
        }
        self._hidden = {
            placeholder_of(section).encode(): password.encode()
            for section, password in passwords.items()
        }
        pieces, done = [], 0
        for start, end, section, key in _values_and_comments(text):
            token = text[start:end]
            if key == "password" and section in passwords:
                masked = json.dumps(placeholder_of(section)).encode()
                self._quoted[masked] = token
            else:
                masked = self._without_known(
                    self._without_noted(token) if key in _COMMENT_KEYS else token
                )
            if masked != token:
                pieces += [text[done:start], masked]
                done = end
        self.text = b"".join(pieces + [text[done:]])

    def restored(self, text: bytes) -> bytes:
        for placeholder, secret in list(self._quoted.items()) + list(self._hidden.items()):
            text = text.replace(placeholder, secret)
        return text

    def _hide(self, secret: bytes) -> bytes:
        placeholder = ("<hidden %d>" % len(self._hidden)).encode()
        self._hidden[placeholder] = secret
        return placeholder

    def _without_known(self, token: bytes) -> bytes:
        for section, password in self._passwords.items():
            token = token.replace(password.encode(), placeholder_of(section).encode())
        return token

    def _without_noted(self, comment: bytes) -> bytes:
        """People keep an old password in a comment, after its key or a word such as "pass:"."""
        ending = 2 if comment.startswith(b"/*") else 1 if comment.startswith(b'"') else 0
        lines = comment[: len(comment) - ending].split(b"\n")
        for at, line in enumerate(lines):
            starts = [line.lower().find(word) for word in _SECRET_WORDS if word in line.lower()]
            colon = line.replace(b"=", b":").find(b":", min(starts)) if starts else -1
            if colon >= 0 and line[colon + 1 :].strip():
                lines[at] = line[: colon + 1] + self._hide(line[colon + 1 :])
        return b"\n".join(lines) + comment[len(comment) - ending :]


def _values_and_comments(text: bytes) -> "Iterator[tuple[int, int, str, str]]":
    """Each with its top-level key and its own. A comment has "//" for that."""
    section = key = ""
    depth, waiting = 0, []  # a string waits with the comments after it, since it may be a key
    for start, end in _tokens(text):
        first = text[start : start + 1]
        if first in b"/#":
            waiting.append((start, end, section, "//"))
            continue
        if first == b":":
            strings = [each for each in waiting if text[each[0]] == ord('"')]
            key = folded(unescaped(text[strings[0][0] + 1 : strings[0][1] - 1]).decode())
            section = key if depth == 1 else section
            waiting.remove(strings[0])
        yield from waiting
        waiting = [(start, end, section, key)] if first == b'"' else []
        depth += (first in b"{[") - (first in b"}]")
    yield from waiting


def _tokens(text: bytes) -> "Iterator[tuple[int, int]]":
    """The strings, the comments and the punctuation of a config that the reader has passed."""
    at = 0
    while at < len(text):
        first, end = text[at : at + 1], at + 1
        if first == b'"':
            end = closing_quote(text, at + 1) + 1
        elif text.startswith(b"/*", at):
            end = text.find(b"*/", at + 2) + 2
        elif first in b"/#":
            end = text.find(b"\n", at) % (len(text) + 1)
        if first in b'"/#{}[]:,':
            yield at, end
        at = end
