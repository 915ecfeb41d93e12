"""A Pico and its strips without the hardware: emulated boards, and models of the chips."""
