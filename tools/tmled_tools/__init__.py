"""The desktop side of tmled, behind the Makefile's targets. None of it is public API."""
