"""The files that an update treats in their own way. The desktop's tools share these."""

MEDIA_ENDINGS = (".tmi", ".tms")  # of the files that may be added and deleted freely
SD_DRIVER = "sdcard.mpy"
# They are in the package's folder, but are updated in a step of their own, to save flash meanwhile.
PAGES = ("web_page.html.gz", "admin_page.html.gz")
