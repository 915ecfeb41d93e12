"""The PIO programs, assembled from pio/, and what their users must know of PIO."""
