"""TM1814: one RGBW pixel a chip. A frame is C1 (currents), C2 (its inverse), then the pixels."""

from tmled._driver.chips.chip import Chip


class TM1814Chip(Chip):
    name = "TM1814"
    options = ("current_ma", "white_k")
    idle_level = 1
    order = "WRGB"
    header_bytes = 8
    lowest_ma = 6.5
    highest_ma = 38
    top_step = 63
    idd_ua = 3500

    def header(self, steps: bytes) -> bytes:
        """`steps` are the currents, in the order of the wire."""
        return steps + bytes([step ^ 0xFF for step in steps])

    def put_steps(self, commands: bytearray, steps: bytearray) -> None:
        for place in range(len(steps)):
            commands[place] = steps[place]
            commands[len(steps) + place] = steps[place] ^ 0xFF


CHIP = TM1814Chip()
