"""One module a chip: its facts, and the commands that it takes."""
