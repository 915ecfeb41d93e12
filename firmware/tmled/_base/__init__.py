"""What every other part may use: the runtime's traits, limits, checks and types."""
