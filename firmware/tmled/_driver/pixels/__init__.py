"""Drawing and colours: the API that strips and an effect's canvas have in common."""
