"""The admin password: what of it runs beside the show. `tmled._admin` runs in the show's place."""
