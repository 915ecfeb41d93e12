"""Changes a board over the network, with its admin password."""
