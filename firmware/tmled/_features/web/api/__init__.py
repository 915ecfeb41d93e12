"""The show in the words of WLED's API.

A full Pico W has no room for all of this at once, so a request loads only the parts that it needs.
"""
