"""The sources of sound, and the limits of their settings. Reading a config needs these."""

SOURCES = ("analog", "i2s", "wled")
MIN_GATE_DB = -80
