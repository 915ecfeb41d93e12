"""A Pico W's radio, and a network for it that exists only in this process. It opens no socket."""

from ipaddress import IPv4Address
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from rp2040py.external.cyw43 import bus, net
from rp2040py.external.cyw43.nat import ArpResponder, DhcpServer
from rp2040py.gpio_pin import GPIOPinState

from tmled_tools.sim.access_point import AP_INTERFACE, AccessPoint
from tmled_tools.sim.firmware import FirmwarePico

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator, Mapping

BOARD_ADDRESS, COMPUTER_ADDRESS, BROADCAST_ADDRESS = "10.0.0.2", "10.0.0.1", "255.255.255.255"
COMPUTER_MAC = bytes.fromhex("020000000001")
COMPUTER_PORT = 50_000
POWER_GPIO = 23
IP_PROTO_IGMP, IGMP_REPORT = 2, 0x16
# The events with which the chip ends a join, as a kind, a status and a reason (cyw43_ctrl.c).
EV_DEAUTH_IND = 6
FAILED_JOINS = {
    "wrong password": (bus.CYW43_EV_AUTH, 1, 0),
    "deauthentication": (EV_DEAUTH_IND, 0, 2),  # as other routers answer a wrong password
    "handshake": (bus.CYW43_EV_PSK_SUP, 7, 14),
    "no network": (bus.CYW43_EV_SET_SSID, 3, 0),
}
COMMAND_AT, ARGUMENT_AT = bus.SDPCM_HEADER_LEN, bus.SDPCM_HEADER_LEN + bus.IOCTL_HEADER_LEN
SET_POWER_SAVING, SET_KEY_MANAGEMENT, SET_KEY = 86, 165, 268
INTERFACE_AT = bus.SDPCM_HEADER_LEN + 4  # of a frame, in its BDC header
CAPABILITY_AT, SSID_AT, PRIVACY = 28, 30, 0x10  # in the result of a scan
OPEN, WPA2, WPA3 = 0, 0x80, 0x40000  # the kinds of key management (cyw43_ll.c)
MAC_BYTES = 6
SEQUENCE_AT, CREDIT_PACKETS = 4, 8


class Datagram(NamedTuple):
    address: str
    port: int
    data: bytes


class Radio(bus.GSPIBus):  # type: ignore[misc]
    """Any name and password are accepted, unless there are `routers` or `join_failures`. Nothing
    is lost in the air, or takes time there.
    """

    ends = COMPUTER_ADDRESS, BOARD_ADDRESS

    def __init__(self, mcu: Any) -> None:
        self._sequence = 0  # of the board's last packet
        self._answer = b""  # to the control packet that is being handled
        self.variables: dict[bytes, bytes] = {}  # the chip's, as the board has set them
        super().__init__()
        self.attach_gpio(mcu)
        mcu.gpio[POWER_GPIO].add_listener(self._follow_power)
        self.nat_bridge = self  # which is told of what the board sends
        self.join_failures: Iterator[str] = iter(())  # one for each attempt, until they run out
        self.offered = {OPEN, WPA2}  # by the router, which leaves any other kind unanswered
        self.joins: list[int] = []  # the kind that each attempt has asked for
        self.routers: dict[str, str] | None = None  # the password of each network in reach
        self.access_point = AccessPoint(self)
        self._key_management, self._ssid, self._password = OPEN, "", ""
        self._interface = 0  # of the packet that is being handled
        self.is_saving_power = False
        self.groups: set[str] = set()  # that the board has said it hears
        self.sent: list[Datagram] = []  # by the board, each with its destination
        self.tcp_ports: dict[int, Callable[[Any], None]] = {}  # what hears each of the computer's
        self.udp_ports: dict[int, Callable[[bytes], bytes | None]] = {}  # what answers at each
        self._board_mac = bytes(6)

    def send(
        self,
        port: int,
        data: bytes,
        *,
        to: str = BOARD_ADDRESS,
        sender: str = COMPUTER_ADDRESS,
        senders_port: int = COMPUTER_PORT,
    ) -> None:
        origin, goal = IPv4Address(sender).packed, IPv4Address(to)
        mac = b"\xff" * 6 if to == BROADCAST_ADDRESS else self._board_mac
        if goal.is_multicast:
            mac = b"\x01\x00\x5e" + (int(goal) & 0x7FFFFF).to_bytes(3)
            if not self._passes(mac):
                return
        datagram = net.pack_udp(origin, goal.packed, senders_port, port, data)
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
        if self._interface == AP_INTERFACE:
            self.access_point.hear(frame)
            return
        self._board_mac = frame.src_mac
        if answer := DhcpServer().maybe_handle(frame) or ArpResponder().maybe_handle(frame):
            self.queue_rx_ethernet_frame(answer)
        elif frame.ethertype == net.ETHERTYPE_IPV4:
            self._note(net.parse_ipv4(frame.payload))

    def _follow_power(self, level: GPIOPinState, _before: GPIOPinState) -> None:
        if level != GPIOPinState.HIGH:
            self.power_off()
            self.variables.clear()
            self.access_point.is_up = False

    def _passes(self, multicast_mac: bytes) -> bool:
        listed = self.variables.get(b"mcast_list", b"")
        places = range(4, 4 + MAC_BYTES * int.from_bytes(listed[:4], "little"), MAC_BYTES)
        is_listed = any(listed.startswith(multicast_mac, at) for at in places)
        return is_listed or any(self.variables.get(b"allmulti", b""))

    def _note(self, packet: Any) -> None:
        if packet.proto == net.IP_PROTO_UDP:
            datagram = net.parse_udp(packet.payload)
            goal = str(IPv4Address(packet.dst_ip))
            self.sent.append(Datagram(goal, datagram.dst_port, datagram.payload))
            server = self.udp_ports.get(datagram.dst_port)
            if server and (answer := server(datagram.payload)):
                self.send(datagram.src_port, answer, sender=goal, senders_port=datagram.dst_port)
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
        self._answer = b""
        was_up = self.access_point.is_up
        if len(data) > ARGUMENT_AT and data[5] & 15 == bus.CONTROL_HEADER:
            command = int.from_bytes(data[COMMAND_AT : COMMAND_AT + 4], "little")
            self._interface = data[COMMAND_AT + 9] >> 4  # in the flags of the command
            self._obey(command, bytes(data[ARGUMENT_AT:]))
        elif len(data) > INTERFACE_AT:
            self._interface = data[INTERFACE_AT]
        super()._write_wlan(data)
        if (is_up := self.access_point.is_up) != was_up:
            event = self._build_async_event(
                bus.CYW43_EV_LINK, 0, interface=AP_INTERFACE, flags=is_up
            )
            self.queue_rx_packet(event)

    def _obey(self, command: int, argument: bytes) -> None:
        name, _, value = argument.partition(b"\0")
        if command == SET_POWER_SAVING:
            self.is_saving_power = bool(argument[0])
        elif command == SET_KEY_MANAGEMENT:
            self._key_management = int.from_bytes(argument[:4], "little")
        elif command == SET_KEY:  # its length, some flags, and its letters
            password = argument[4 : 4 + argument[0]].decode()
            if self._interface == AP_INTERFACE:
                self.access_point.password = password
            else:
                self._password = password
        elif command == bus.WLC_SET_SSID:
            self._ssid = argument[4 : 4 + argument[0]].decode()
        elif command == bus.WLC_SET_VAR:
            self.access_point.set_variable(name, value)
            self.variables[name] = value[:4] if name == b"allmulti" else value
        elif command == bus.WLC_GET_VAR and name == b"mcast_list":
            self._answer = self.variables.get(name, b"")

    def _build_ioctl_success_response(
        self, request_id: int, response_len: int = 0, *, response_prefix: bytes = b""
    ) -> bytes:
        """rp2040py reads every variable as zeros, so its filter would never fill."""
        return super()._build_ioctl_success_response(
            request_id, response_len, response_prefix=response_prefix or self._answer
        )

    def _queue_join_events(self) -> None:
        self.joins.append(self._key_management)
        if self._key_management not in self.offered:
            return
        if failure := next(self.join_failures, None) or self._refusal():
            kind, status, reason = FAILED_JOINS[failure]
            self.queue_rx_packet(self._build_async_event(kind, status, reason=reason))
        else:
            super()._queue_join_events()

    def _refusal(self) -> str | None:
        if self.routers is None:
            return None
        if self._ssid not in self.routers:
            return "no network"
        password = "" if self._key_management == OPEN else self._password
        return None if password == self.routers[self._ssid] else "wrong password"

    def _queue_scan_events(self) -> None:
        for number, (ssid, password) in enumerate((self.routers or {}).items()):
            result, name = bytearray(self._build_scan_result_bytes()), ssid.encode()
            result[CAPABILITY_AT - 3] = number  # the end of its MAC address
            result[CAPABILITY_AT] = PRIVACY * bool(password)
            result[SSID_AT : SSID_AT + 1 + len(name)] = bytes([len(name)]) + name
            self._queue_scan_event(bus.CYW43_STATUS_PARTIAL, bytes(result))
        self._queue_scan_event(bus.CYW43_STATUS_SUCCESS, b"")

    def _queue_scan_event(self, status: int, result: bytes) -> None:
        event = self._build_async_event(bus.CYW43_EV_ESCAN_RESULT, status, scan_result=result)
        self.queue_rx_packet(event)


class FirmwarePicoW(FirmwarePico):
    name = "pico_w"

    def __init__(self, uf2: Path, files: "Mapping[str, bytes]", *, to_repl: bool = True) -> None:
        super().__init__(uf2, files, to_repl=False)
        self.radio = Radio(self.mcu)  # in time, since the firmware leaves it off at first
        if to_repl:
            self.enter_raw_repl()
