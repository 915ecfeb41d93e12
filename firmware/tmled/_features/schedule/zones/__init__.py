"""The zones of the IANA time zone database, which is in the public domain, by their region."""
