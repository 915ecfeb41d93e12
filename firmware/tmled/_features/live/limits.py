"""The names of the protocols, and the limits of their settings. Reading a config needs these."""

PROTOCOLS = ("usb", "ddp", "sacn", "artnet", "wled")
MAX_START_CHANNEL = 100_000_000
MAX_UNIVERSE = 63_999
MAX_UNIVERSE_CHANNELS = 512
MIN_TIMEOUT_S = 0.1
MAX_TIMEOUT_S = 86_400
