"""Changes that make the starter config wrong for a Pico, each with words of its refusal."""

UNSUITABLE = {
    "Wi-Fi": (
        {"wifi": {"ssid": "home", "password": "a-password"}, "live": {"protocols": "ddp"}},
        "(Wi-Fi|radio)",
    ),
    "RAM": (
        {"strips": [{"chip": "TM1923", "pin": pin, "pixels": 8000} for pin in range(2, 6)]},
        "RAM",
    ),
}
