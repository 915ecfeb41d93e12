"""The controller as users hold it."""
