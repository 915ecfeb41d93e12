"""Each live protocol's UDP port, the page's on a computer, and that computer's own address."""

PORTS = {"ddp": 4048, "sacn": 5568, "artnet": 6454, "wled": 21324}
DESKTOP_WEB_PORT = 8080  # since 80 is for the administrator alone
LOOPBACK = "127.0.0.1"
