"""Live pixels on the desktop: sends them to a board, or receives them in a board's place."""
