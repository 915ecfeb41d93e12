"""A JSON object as it was typed, which a dict would not keep: in order, and with its lines."""


class Table:
    is_whole = False  # until its closing brace has been read

    def __init__(self, line: int) -> None:
        self.line = line
        self.items: list[tuple[str, object, int]] = []  # key, value, line
