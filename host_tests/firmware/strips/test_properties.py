"""Any pixels and options, sent through the real PIO program, give the light that they describe."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support import every_kind, make
from tmled_tools.sim.host import HostPico

# The lowest and highest current in mA, and the size of a step.
CURRENTS = {"TM1814": (6.5, 38, 0.5), "TM1825": (10, 41, 1), "TM1908": (2, 25, 23 / 127)}
CURRENTS["TM1829"] = (10, 41, 1)
FIXED_MA = {"TM1923": 18, "TM1925": 20, "TM1914": 18, "TM1934": 15, "WS2811": 16.5}
FIXED_MA |= {"WS2812B": 16, "WS2815": 15, "SK6812": 12, "SK6812RGBW": 20}
OUTPUTS = {
    "TM1814": "WRGB",
    "WS2812B": "GRB",
    "WS2815": "GRB",
    "SK6812": "GRB",
    "SK6812RGBW": "GRBW",
}
BYTES = st.integers(0, 255) | st.sampled_from([0, 1, 254, 255])


@pytest.mark.sweep
@every_kind
@pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
@settings(max_examples=40)
@given(data=st.data())
def test_light_matches_the_pixels(runtime, kind, data):
    chip = kind.split()[0]
    outputs = OUTPUTS.get(chip, "RGB")
    channels = "RGBW"[: len(outputs)]
    pixels = data.draw(st.lists(st.tuples(*[BYTES] * len(channels)), min_size=1, max_size=8))
    options = {
        "brightness": data.draw(st.just(1.0) | st.floats(0, 1)),
        "gamma": data.draw(st.just(1.0) | st.floats(0.1, 5)),
        "order": "".join(data.draw(st.permutations(channels))),
        "invert": data.draw(st.booleans()),
    }
    if chip in CURRENTS:
        low, high, step_ma = CURRENTS[chip]
        currents = options["current_ma"] = data.draw(
            st.tuples(*[st.floats(low, high)] * len(channels))
        )
    else:
        currents, step_ma = (FIXED_MA[chip],) * len(channels), 0

    board = HostPico(runtime)
    probe = board.probe(2)
    board.run(f"from tmled import {chip}; s = {make(kind, f'2, {len(pixels)}, **{options}')}")
    board.run(f"s[:] = {pixels}; s.show()")
    board.run_ms(4)
    chain = probe.chain(kind, len(pixels), inverted=options["invert"])

    assert chain.faults == []
    assert list(board.names["s"]) == pixels
    for pixel, pwm, set_ma in zip(pixels, chain.pwm, chain.set_ma, strict=True):
        # The LED of colour order[place] is soldered to the chip's output outputs[place].
        for place, colour in enumerate(options["order"]):
            given_at, output = channels.index(colour), channels.index(outputs[place])
            gamma, scale = round(options["gamma"], 3), int(256 * options["brightness"] + 0.5)
            curved = 255 * (pixel[given_at] / 255) ** gamma
            # A level within a thousandth of a half may round either way.
            levels = {round(curved + nudge) * scale // 256 for nudge in (-0.001, 0.001)}
            highest = 254 if chip in ("TM1825", "TM1829") and place == 0 else 255
            assert pwm[output] in {min(level, highest) for level in levels}
            assert set_ma[output] == pytest.approx(currents[given_at], abs=step_ma / 2 + 1e-9)
