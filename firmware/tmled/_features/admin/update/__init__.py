"""Swaps an update's files in, and keeps them or takes them back. Any write may be the last."""
