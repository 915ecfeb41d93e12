"""Checks who asks. It is loaded for one request at a time."""
