def controls_of(effects: "list[str]") -> "list[str]":
    return [";!;"] + ["!,!;!;!"] * (len(effects) - 1)
