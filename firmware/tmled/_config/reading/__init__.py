"""From a file's bytes to checked records. It touches no hardware."""
