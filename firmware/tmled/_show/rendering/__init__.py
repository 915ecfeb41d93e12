"""Turns looks and the passing of time into the pixels and levels of each output."""
