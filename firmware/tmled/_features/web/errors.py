"""The statuses of answers, and the error that gives one other than 200."""

OK = "200 OK"
NOT_MODIFIED = "304 Not Modified"
BAD_REQUEST = "400 Bad Request"
UNAUTHORIZED = "401 Unauthorized"
FORBIDDEN = "403 Forbidden"
NOT_FOUND = "404 Not Found"
WRONG_METHOD = "405 Method Not Allowed"
NO_LENGTH = "411 Length Required"
BODY_TOO_LARGE = "413 Content Too Large"
HEAD_TOO_LARGE = "431 Request Header Fields Too Large"
FAULT = "500 Internal Server Error"
UNAVAILABLE = "503 Service Unavailable"


class HttpError(Exception):
    """Its arguments are one of the statuses above, and the reason."""
