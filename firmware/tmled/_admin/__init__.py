"""The admin mode, which takes the show's place and its RAM, and always ends with a restart."""
