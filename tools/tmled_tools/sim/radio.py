"""A Pico W's radio, and a network for it that exists only in this process. It opens no socket."""

from ipaddress import IPv4Address
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from rp2040py.external.cyw43 import bus, net
from rp2040py.external.cyw43.nat import ArpResponder, DhcpServer
from rp2040py.gpio_pin import GPIOPinState

from tmled_tools.sim.firmware import FirmwarePico

if TYPE_CHECKING:
    from collections.abc import Callable, Mapping

BOARD_ADDRESS, COMPUTER_ADDRESS, BROADCAST_ADDRESS = "10.0.0.2", "10.0.0.1", "255.255.255.255"
COMPUTER_MAC = bytes.fromhex("020000000001")
COMPUTER_PORT = 50_000
POWER_GPIO = 23
IP_PROTO_IGMP, IGMP_REPORT = 2, 0x16
# The events with which the chip ends a join, as a kind and a status (cyw43_ctrl.c).
FAILED_JOINS = {"wrong password": (bus.CYW43_EV_AUTH, 1), "no network": (bus.CYW43_EV_SET_SSID, 3)}
COMMAND_AT, ARGUMENT_AT = bus.SDPCM_HEADER_LEN, bus.SDPCM_HEADER_LEN + bus.IOCTL_HEADER_LEN
SET_POWER_SAVING = 86
SEQUENCE_AT, CREDIT_PACKETS = 4, 8


class Datagram(NamedTuple):
    address: str
    port: int
    data: bytes


class Radio(bus.GSPIBus):  # type: ignore[misc]
    """Any name and password are accepted, unless there is a `join_failure`. Nothing is lost in
    the air, or takes time there.
    """

    def __init__(self, mcu: Any) -> None:
        self._sequence = 0  # of the board's last packet
        super().__init__()
        self.attach_gpio(mcu)
        mcu.gpio[POWER_GPIO].add_listener(self._follow_power)
        self.nat_bridge = self  # which is told of what the board sends
        self.join_failure: str | None = None
        self.joins = 0
        self.is_saving_power = False
        self.groups: set[str] = set()  # that the board has said it hears
        self.sent: list[Datagram] = []  # by the board, each with its destination
        self.tcp_ports: dict[int, Callable[[Any], None]] = {}  # what hears each of the computer's
        self._board_mac = bytes(6)

    def send(
        self, port: int, data: bytes, *, to: str = BOARD_ADDRESS, sender: str = COMPUTER_ADDRESS
    ) -> None:
        origin, goal = IPv4Address(sender).packed, IPv4Address(to)
        mac = b"\xff" * 6 if to == BROADCAST_ADDRESS else self._board_mac
        if goal.is_multicast:
            mac = b"\x01\x00\x5e" + (int(goal) & 0x7FFFFF).to_bytes(3)
        datagram = net.pack_udp(origin, goal.packed, COMPUTER_PORT, port, data)
        self.send_packet(net.pack_ipv4(origin, goal.packed, net.IP_PROTO_UDP, datagram), mac)

    def send_packet(self, packet: bytes, mac: bytes | None = None) -> None:
        self.queue_rx_ethernet_frame(
            net.pack_ethernet(mac or self._board_mac, COMPUTER_MAC, net.ETHERTYPE_IPV4, packet)
        )

    def lose_network(self) -> None:
        self._queue_disassoc_events()

    def reset(self) -> None:
        """The bus calls this when the board leaves the network."""

    def handle_outbound_ethernet_frame(self, data: bytes) -> None:
        frame = net.parse_ethernet(data)
        self._board_mac = frame.src_mac
        if answer := DhcpServer().maybe_handle(frame) or ArpResponder().maybe_handle(frame):
            self.queue_rx_ethernet_frame(answer)
        elif frame.ethertype == net.ETHERTYPE_IPV4:
            self._note(net.parse_ipv4(frame.payload))

    def _follow_power(self, level: GPIOPinState, _before: GPIOPinState) -> None:
        if level != GPIOPinState.HIGH:
            self.power_off()

    def _note(self, packet: Any) -> None:
        if packet.proto == net.IP_PROTO_UDP:
            datagram = net.parse_udp(packet.payload)
            goal = str(IPv4Address(packet.dst_ip))
            self.sent.append(Datagram(goal, datagram.dst_port, datagram.payload))
        elif packet.proto == net.IP_PROTO_TCP:
            segment = net.parse_tcp(packet.payload)
            self.tcp_ports[segment.dst_port](segment)
        elif packet.proto == IP_PROTO_IGMP:
            change = self.groups.add if packet.payload[0] == IGMP_REPORT else self.groups.discard
            change(str(IPv4Address(packet.payload[4:8])))

    @property
    def _bus_data_credit(self) -> int:
        """The packet before which the board must wait (cyw43_sdpcm_send_common in cyw43_ll.c).

        rp2040py adds one for each packet to the board too. After 256 of those, it would stall.
        """
        return (self._sequence + CREDIT_PACKETS) & 0xFF

    @_bus_data_credit.setter
    def _bus_data_credit(self, _credit: int) -> None:
        pass

    def _write_wlan(self, data: bytes) -> None:
        self._sequence = data[SEQUENCE_AT]
        is_control = len(data) > ARGUMENT_AT and data[5] & 15 == bus.CONTROL_HEADER
        if is_control and data[COMMAND_AT : COMMAND_AT + 4] == bytes([SET_POWER_SAVING, 0, 0, 0]):
            self.is_saving_power = bool(data[ARGUMENT_AT])
        super()._write_wlan(data)

    def _queue_join_events(self) -> None:
        self.joins += 1
        if self.join_failure:
            self.queue_rx_packet(self._build_async_event(*FAILED_JOINS[self.join_failure]))
        else:
            super()._queue_join_events()


class FirmwarePicoW(FirmwarePico):
    name = "pico_w"

    def __init__(self, uf2: Path, files: "Mapping[str, bytes]", *, to_repl: bool = True) -> None:
        super().__init__(uf2, files, to_repl=False)
        self.radio = Radio(self.mcu)  # in time, since the firmware leaves it off at first
        if to_repl:
            self.enter_raw_repl()
