"""The keys of the admin password in a config."""

from tmled._base.limits import MAX_SSID_BYTES
from tmled._schema.rules.secrets import PasswordKeys
from tmled._schema.rules.values import Text

RULES = {"admin": PasswordKeys({"ssid": Text(MAX_SSID_BYTES)})}
