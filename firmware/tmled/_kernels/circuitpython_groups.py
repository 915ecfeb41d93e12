"""A table look-up of 16 values at a time, which is a quarter quicker than a loop over each.

CircuitPython has none in C, and this is what most of a frame's time goes on.
"""

from struct import calcsize, pack_into

if False:
    from collections.abc import Sequence

GROUP = 16
BYTE_RESULTS, WORD_RESULTS = "16B", "16I"


def groups_of(values: memoryview) -> "list[memoryview]":
    """Their count is a multiple of GROUP."""
    return [values[at : at + GROUP] for at in range(0, len(values), GROUP)]


def look_up_groups(
    results: memoryview, form: str, groups: "list[memoryview]", table: "Sequence[int]"
) -> None:
    """`form` is BYTE_RESULTS or WORD_RESULTS."""
    at, step = 0, calcsize(form)
    for v0, v1, v2, v3, v4, v5, v6, v7, v8, v9, v10, v11, v12, v13, v14, v15 in groups:
        pack_into(
            form, results, at,
            table[v0], table[v1], table[v2], table[v3],
            table[v4], table[v5], table[v6], table[v7],
            table[v8], table[v9], table[v10], table[v11],
            table[v12], table[v13], table[v14], table[v15],
        )  # fmt: skip
        at += step
