"""The programs of pio/, as `make build` assembles them."""
