"""One strip of each chip, on GP2 to GP6, all at once. `make demo` runs this file."""

from tmled import TM1814, TM1825, TM1908, TM1923, TM1925

strips = [
    TM1814(2, 60, current_ma=18),
    TM1825(3, 60, current_ma=20),
    TM1908(4, 60, current_ma=10),
    TM1923(5, 60),
    TM1925(6, 60),
]

for strip in strips:
    strip.fill("orange")
    strip[0:4] = ["white", "red", "green", "blue"]

strips[0][0] = (0, 0, 0, 255)  # a TM1814 has a white LED of its own

for strip in strips:
    strip.show()
