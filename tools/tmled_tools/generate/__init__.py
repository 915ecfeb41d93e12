"""Writes the committed files that follow from others: PIO modules, schema, starters, gallery."""
