"""A clock, and a schedule that acts by it."""
