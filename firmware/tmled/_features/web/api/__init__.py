"""The show in the words of WLED's API. A request loads the part that it needs."""
