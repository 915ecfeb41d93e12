"""The reader of requests, beside CPython's own."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tmled._base.json_strict import parse_json

SCALARS = st.none() | st.booleans() | st.integers(-(10**20), 10**20) | st.text()
SCALARS |= st.floats(allow_nan=False, allow_infinity=False)
VALUES = st.recursive(
    SCALARS, lambda each: st.lists(each) | st.dictionaries(st.text(), each), max_leaves=6
)
BROKEN = [
    b"",
    b"[]",
    b"{",
    b'{"a"}',
    b'{"a" 1}',
    b'{"a":1,}',
    b'{,"a":1}',
    b'{"a":1 "b":2}',
    b"{}x",
]
BROKEN += [b'{"a":[1,,2]}', b'{"a":[1,]}', b'{"a":[1:2]}', b'{"a":[1}}', b"{1:1}", b"{'a':1}"]
BROKEN += [
    b'{"a":%s}' % value
    for value in (b"NaN", b"tru", b"01", b"1.", b"-", b"1_0", b"0x1", b"1e", b'"')
]
BROKEN += [b'{"a":"%s"}' % text for text in (b"\n", rb"\q", rb"\u12", rb"\ud83d", rb"\ude00\ud83d")]
BROKEN += [
    b'{"a":"%s"}' % text for text in (b"\xe9", b"\xc0\xaf", b"\xed\xa0\x80", b"\xf5\x80\x80\x80")
]
BROKEN += [b'{"a":' + b"[" * 8 + b"]" * 8 + b"}", b'{"a":[' + b"0," * 20 + b"0]}"]


@given(VALUES, st.booleans(), st.sampled_from([None, 1]))
def test_it_reads_what_json_writes(value, is_ascii, indent):
    text = json.dumps({"a": value}, ensure_ascii=is_ascii, indent=indent)
    data = text.encode()
    for size in (1, 7, len(data)):
        pieces = [data[at : at + size] for at in range(0, len(data), size)]
        assert parse_json(pieces, 400, 8) == {"a": value}


@pytest.mark.runs_on("mp_host", "unix")
def test_it_refuses_what_only_looks_like_json(board):
    board.run("""
from tmled._base.json_strict import parse_json
def is_refused(data):
    try:
        parse_json([data], 20, 8)
    except ValueError as error:
        return "JSON" in str(error)
""")
    assert board.value(f"[each for each in {BROKEN} if not is_refused(each)]") == []
    good = json.dumps({"a": ['\\"é😀\\', [[[[[[-1.5]]]]]], {}]}).encode()
    assert board.value(f"parse_json([{good}], 20, 8)") == json.loads(good)
