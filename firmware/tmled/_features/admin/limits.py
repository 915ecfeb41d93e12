"""The limits that the board shares with the desktop's tools."""

MAX_PIECE_BYTES = 4096  # of a file, in one request
MAX_BODY_BYTES = MAX_PIECE_BYTES + 64  # with its signature and its place
MAX_UPDATE_FILES = 32
MAX_UPDATE_BYTES = 3_000_000  # or what the flash has free

MEDIA_ENDINGS = (".tmi", ".tms")  # of the files that may be added and deleted freely
SD_DRIVER = "sdcard.mpy"
# They are in the package's folder, but are updated in a step of their own, to save flash meanwhile.
PAGES = ("web_page.html.gz", "admin_page.html.gz")
