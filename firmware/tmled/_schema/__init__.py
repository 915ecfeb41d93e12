"""What the keys of a config may be, and the checked values that features are given."""
