"""The emulated radio as an access point, with one phone that can join it.

It follows cyw43_ll_wifi_ap_init() and cyw43_ll_wifi_ap_set_up() in the driver's cyw43_ll.c.
"""

from collections.abc import Callable
from ipaddress import IPv4Address
from typing import Any

from rp2040py.external.cyw43 import net

AP_INTERFACE = 1
WPA2_WITH_AES = 0x400004
PHONE_MAC, EVERY_MAC = bytes.fromhex("020000000002"), b"\xff" * 6
DHCP_SERVER_PORT, DHCP_CLIENT_PORT, PHONE_PORT = 67, 68, 50_000
DHCP_KIND, DHCP_WANTED_ADDRESS, DHCP_SERVER, DHCP_NAME_SERVER = 53, 50, 54, 6  # options (RFC 2132)
DISCOVER, OFFER, REQUEST = b"\x01", b"\x02", b"\x03"
OFFERED_ADDRESS = slice(16, 20)
ARP_REQUEST, ARP_REPLY = 1, 2


class AccessPoint:
    def __init__(self, radio: Any) -> None:
        self._radio = radio
        self.is_up, self.ssid, self.password, self.security = False, "", "", 0
        self.ends: tuple[str, str] = ("0.0.0.0", "255.255.255.255")  # the phone and the board
        self.name_server: str | None = None  # which the phone has once it has joined
        self.tcp_ports: dict[int, Callable[[Any], None]] = {}
        self.answers: list[bytes] = []  # the datagrams that the phone has been sent
        self._board_mac = EVERY_MAC

    def set_variable(self, name: bytes, value: bytes) -> None:
        """Each of these starts with the number of its interface."""
        if value[:4] != AP_INTERFACE.to_bytes(4, "little"):
            return
        number = int.from_bytes(value[4:8], "little")
        if name == b"bsscfg:ssid":
            self.ssid = value[8 : 8 + number].decode()
        elif name == b"bsscfg:wsec":
            self.security = number
        elif name == b"bss":
            self.is_up = bool(number)

    def join(self, ssid: str, password: str) -> None:
        """The phone then asks for an address, which it gets as the board runs."""
        if not (self.is_up and ssid == self.ssid):
            raise ConnectionError(f"there is no network {ssid}")
        if self.security and password != self.password:
            raise ConnectionError(f"{ssid} has another password")
        self._ask_for_address({DHCP_KIND: DISCOVER})

    def send(self, port: int, data: bytes, phones_port: int = PHONE_PORT) -> None:
        ends = [IPv4Address(each).packed for each in self.ends]
        datagram = net.pack_udp(*ends, phones_port, port, data)
        self.send_packet(net.pack_ipv4(*ends, net.IP_PROTO_UDP, datagram))

    def send_packet(self, packet: bytes, kind: int = net.ETHERTYPE_IPV4) -> None:
        if self.is_up:
            frame = net.pack_ethernet(self._board_mac, PHONE_MAC, kind, packet)
            self._radio.queue_rx_ethernet_frame(frame, interface=AP_INTERFACE)

    def hear(self, frame: Any) -> None:
        self._board_mac = frame.src_mac
        if frame.ethertype == net.ETHERTYPE_ARP:
            self._answer_arp(net.parse_arp(frame.payload))
        elif frame.ethertype == net.ETHERTYPE_IPV4:
            packet = net.parse_ipv4(frame.payload)
            if packet.proto == net.IP_PROTO_TCP:
                segment = net.parse_tcp(packet.payload)
                self.tcp_ports[segment.dst_port](segment)
            elif packet.proto == net.IP_PROTO_UDP:
                self._take(net.parse_udp(packet.payload))

    def _answer_arp(self, question: Any) -> None:
        own = IPv4Address(self.ends[0]).packed
        if question.op == ARP_REQUEST and question.target_ip == own:
            answer = net.pack_arp(
                ARP_REPLY, PHONE_MAC, own, question.sender_mac, question.sender_ip
            )
            self.send_packet(answer, net.ETHERTYPE_ARP)

    def _take(self, datagram: Any) -> None:
        if datagram.dst_port == PHONE_PORT:
            self.answers.append(datagram.payload)
        elif datagram.dst_port == DHCP_CLIENT_PORT:
            options, address = (
                net.parse_dhcp(datagram.payload).options,
                datagram.payload[OFFERED_ADDRESS],
            )
            if options[DHCP_KIND] == OFFER:
                self._ask_for_address({DHCP_KIND: REQUEST, DHCP_WANTED_ADDRESS: address})
            else:
                self.ends = str(IPv4Address(address)), str(IPv4Address(options[DHCP_SERVER]))
                self.name_server = str(IPv4Address(options[DHCP_NAME_SERVER]))

    def _ask_for_address(self, options: dict[int, bytes]) -> None:
        self.send(
            DHCP_SERVER_PORT, net.pack_dhcp(1, 1, PHONE_MAC, bytes(4), options), DHCP_CLIENT_PORT
        )
