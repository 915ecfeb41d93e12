"""Changes that make the starter config wrong for a Pico, each with words of its refusal."""

UNSUITABLE = {
    "Wi-Fi": (
        {"wifi": {"ssid": "home", "password": "a-password"}, "live": {"protocols": "ddp"}},
        "the network needs MicroPython on a W board",
    ),
    "RAM": (
        {"strips": [{"chip": "TM1923", "pin": pin, "pixels": 4000} for pin in range(2, 8)]},
        "RAM",
    ),
}
