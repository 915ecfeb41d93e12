"""What is said wherever a radio is wanted, and there is none that tmled can use."""

NO_RADIO = "that needs MicroPython on a Pico W or Pico 2 W"
