"""The names of the protocols. Reading a config needs these, and none of their code."""

PROTOCOLS = ("usb", "ddp", "sacn", "artnet", "wled")
