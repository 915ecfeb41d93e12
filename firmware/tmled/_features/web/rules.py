"""The keys of the page and the API in a config."""

from tmled._schema.rules.secrets import FlagOrPasswordKeys

RULES = {"web": FlagOrPasswordKeys({})}
