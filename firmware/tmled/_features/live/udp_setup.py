"""Loads the code of those protocols of the network that are asked for."""

from tmled._features.live.udp import UdpInput

if False:
    from tmled._features.live.receiver import Receiver
    from tmled._features.live.udp import UdpProtocol


def new_udp_input(receiver: "Receiver", names: "list[str]") -> UdpInput:
    return UdpInput(receiver, list(map(_kind_of, names)))


def _kind_of(name: str) -> "type[UdpProtocol]":
    if name == "ddp":
        from tmled._features.live.ddp import Ddp

        return Ddp
    if name == "sacn":
        from tmled._features.live.sacn import Sacn

        return Sacn
    if name == "artnet":
        from tmled._features.live.artnet import ArtNet

        return ArtNet
    from tmled._features.live.wled import Wled

    return Wled
