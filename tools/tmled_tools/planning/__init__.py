"""What a show will need, before there is a board: its config, RAM, current and resistors."""
