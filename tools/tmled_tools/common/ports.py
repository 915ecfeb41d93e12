"""Where live pixels are sent: each protocol's UDP port, and this computer's own address."""

PORTS = {"ddp": 4048, "sacn": 5568, "artnet": 6454, "wled": 21324}
LOOPBACK = "127.0.0.1"
