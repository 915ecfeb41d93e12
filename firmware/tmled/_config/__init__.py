"""From tmled.json to strips and a controller. Most of this leaves RAM once it has done that."""
