"""The kinds of rule that the keys of a config have. They leave RAM with its reader."""
