"""What a controller needs of the runtime, beside its strips."""
