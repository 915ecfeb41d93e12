"""The desktop side of tmled: the command, and the Makefile's targets. Only `testing` is public."""
