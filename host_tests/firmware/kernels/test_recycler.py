"""On CircuitPython a look-up reuses what it can of the last frame, and gives the same bytes."""

from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support import private
from tmled._kernels.circuitpython_groups import BYTE_RESULTS, WORD_RESULTS
from tmled._kernels.circuitpython_recycler import Recycler

TABLE = Random(1).sample(range(256), 256)
PICTURE = Random(2).randbytes(4000)


class CountingTable:
    def __init__(self, interrupt_at=None):
        self.count, self._interrupt_at = 0, interrupt_at

    def __getitem__(self, value):
        self.count += 1
        if self.count == self._interrupt_at:
            raise KeyboardInterrupt
        return TABLE[value]


@given(
    size=st.sampled_from([64, 112]) | st.integers(193, 1200),
    form=st.sampled_from([BYTE_RESULTS, WORD_RESULTS]),
    frames=st.lists(
        st.lists(st.tuples(st.integers(0, 1200), st.integers(0, 255)), max_size=3), min_size=2
    ),
)
def test_every_frame_gets_its_own_results(size, form, frames):
    values = bytearray(PICTURE[:size])
    recycler = Recycler(memoryview(values), form)
    for changes in frames:
        for at, value in changes:
            values[at % size] = value
        assert list(recycler.look_up(TABLE)) == [TABLE[value] for value in values]


@pytest.mark.parametrize(("changed", "looked_up"), [([], 0), ([0, 191], 192), ([191, 192], 384)])
def test_only_the_runs_that_changed_are_looked_up(changed, looked_up):
    values, table = bytearray(PICTURE[:3072]), CountingTable()
    recycler = Recycler(memoryview(values), BYTE_RESULTS)
    recycler.look_up(TABLE)
    for at in changed:
        values[at] ^= 1
    assert list(recycler.look_up(table)) == [TABLE[value] for value in values]
    assert table.count == looked_up


def test_ctrl_c_leaves_no_results_that_pass_for_those_of_other_values():
    values = bytearray(PICTURE[:400])
    recycler = Recycler(memoryview(values), BYTE_RESULTS)
    recycler.look_up(TABLE)
    values[:] = PICTURE[1000:1400]
    with pytest.raises(KeyboardInterrupt):
        recycler.look_up(CountingTable(interrupt_at=250))
    values[:] = PICTURE[:400]
    assert list(recycler.look_up(TABLE)) == [TABLE[value] for value in values]


@pytest.mark.runs_on("cp_host", "cp_firmware")
@pytest.mark.parametrize(
    ("chip", "order", "highest_first"),
    [("TM1923", "RGB", 255), ("TM1814", "WGRB", 255), ("TM1825", "RGB", 254)],
)
def test_a_long_strip_with_gamma_sends_each_frame(board, target, chip, order, highest_first):
    """The stand-ins are a build with no ulab, which only the change of order needs."""
    width, probe = len(order), board.probe(2)
    picture = bytes(value | 15 for value in PICTURE[:600])  # so that many are 255
    board.run(f"import sys; s = {chip}(2, 102, gamma=2, order={order!r}); picture = {picture}")
    for start, brightness in ((24, 1), (12, 1), (13, 1), (49, 1), (49, 0.5), (49, 1)):
        pixels = picture[start:][: 102 * width]
        board.run(f"s.buf = picture[{start}:][:{len(pixels)}]; s.brightness = {brightness}")
        board.run("s.show()")
        del probe.edges[:-1]
        board.run_ms(25)
        expected = [
            int(round(pixels[at + "RGBW".index(letter)] ** 2 / 255) * brightness)
            for at in range(0, len(pixels), width)
            for letter in order
        ]
        expected[::width] = [min(value, highest_first) for value in expected[::width]]
        sent = [frame.data[-len(pixels) :] for frame in probe.chain(chip, 102).frames[-2:]]
        assert bytes(expected) in sent, (start, brightness)  # a TM1825's other has its currents
    module = private(target, "tmled._kernels.circuitpython_recycler")
    loaded = board.modules if target == "cp_host" else board.value("list(sys.modules)")
    assert (module in loaded) == (target == "cp_firmware" or order == "RGB")
