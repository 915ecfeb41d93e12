"""From the pixels of a strip to the bits on its pin. Nothing here knows of a show."""
