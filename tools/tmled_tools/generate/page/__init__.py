"""Makes the web page that a board serves, from the folder page/ of a checkout."""
