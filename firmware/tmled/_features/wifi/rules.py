"""The keys of Wi-Fi in a config."""

from tmled._base.limits import MAX_HOSTNAME_CHARS, MAX_SSID_BYTES
from tmled._schema.rules.secrets import PasswordKeys
from tmled._schema.rules.values import Flag, Text

RULES = {
    "wifi": PasswordKeys(
        {
            "ssid": Text(MAX_SSID_BYTES),
            "hostname": Text(MAX_HOSTNAME_CHARS),
            "country": Text(len("DE")),
            "access_point": Flag(),
        }
    )
}
