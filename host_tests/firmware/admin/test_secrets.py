"""Signatures against the standard library's, and the masking of a config's passwords."""

import hmac as reference

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tmled._admin.secrets import MaskedText
from tmled._features.admin.portal import dns_answer
from tmled._features.admin.sign_in.signatures import hmac


@given(st.binary(max_size=64), st.binary(), st.binary())
def test_the_hmac_is_the_standard_one(key, first, second):
    assert hmac(key, first, second) == reference.digest(key, first + second, "sha256")


@pytest.mark.parametrize(
    "section",
    [
        '"wifi": {"password": "SECRET-1"}',
        '"Wi-Fi" /* a */ : {"Pass_Word" /* : */ : /* b */ "SECRET-1",}',
        '"wifi": {"pass\\u0077ord": "SE\\u0043RET-1"}',
        '"wifi": {"ssid": "SECRET-1", "password": "SECRET-1"}',
        '"wifi": {"password_file": "a.txt"} // it has SECRET-1',
        '"wifi": {"password": "SECRET-1" // "password": "SECRET-0"\n}',
        '"wifi": {/* old PSK = SECRET-0 */ "password": "SECRET-1"}',
        '"wifi": {/*\n password: SECRET-0\n*/ "password": "SECRET-1"}',
        '"wifi": {"//": ["pass: SECRET-0", "SECRET-1"], "password": "SECRET-1"}',
    ],
)
def test_no_password_is_shown_and_all_come_back(section):
    text = f'{{"presets": {{"password": {{"text": "a: b // c"}}}},\n{section}\n}} # end'.encode()
    masked = MaskedText(text, {"wifi": "SECRET-1"})
    assert (b"RET-" in masked.text, masked.restored(masked.text)) == (False, text)
    assert (b'"a: b // c"' in masked.text, masked.text.count(b"\n")) == (True, text.count(b"\n"))


@given(st.binary(max_size=40))
def test_the_portal_answers_only_a_whole_question_and_never_with_much_more(rest):
    query = b"id\x01\x00\x00\x01" + bytes(6) + rest
    answer = dns_answer(query)
    assert answer is None or (answer[:2], len(answer) <= len(query) + 16) == (b"id", True)
    assert dns_answer(answer or b"") is None
