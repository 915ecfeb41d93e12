"""The UDP port of each protocol for live pixels."""

PORTS = {"ddp": 4048, "sacn": 5568, "artnet": 6454, "wled": 21324}
