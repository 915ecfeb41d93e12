"""Loads the code of those protocols of the network that are asked for."""

from tmled._live.udp import UdpInlet

if False:
    from tmled._live.receiver import Receiver
    from tmled._live.udp import UdpProtocol


def new_udp_inlet(receiver: "Receiver", names: "list[str]") -> UdpInlet:
    return UdpInlet(receiver, list(map(_kind_of, names)))


def _kind_of(name: str) -> "type[UdpProtocol]":
    if name == "ddp":
        from tmled._live.ddp import Ddp

        return Ddp
    if name == "sacn":
        from tmled._live.sacn import Sacn

        return Sacn
    if name == "artnet":
        from tmled._live.artnet import ArtNet

        return ArtNet
    from tmled._live.wled import Wled

    return Wled
