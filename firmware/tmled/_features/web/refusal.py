"""An answer other than 200."""

BAD_REQUEST = "400 Bad Request"
UNAUTHORIZED = "401 Unauthorized"
FORBIDDEN = "403 Forbidden"
NOT_FOUND = "404 Not Found"
WRONG_METHOD = "405 Method Not Allowed"
NO_LENGTH = "411 Length Required"
BODY_TOO_LARGE = "413 Content Too Large"
HEAD_TOO_LARGE = "431 Request Header Fields Too Large"
FAULT = "500 Internal Server Error"
NO_RAM = "503 Service Unavailable"


class Refusal(Exception):
    """Its arguments are one of the statuses above, and the reason."""
