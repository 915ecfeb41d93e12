"""What a show may have besides its strips: a folder for each, entered in table.py."""
