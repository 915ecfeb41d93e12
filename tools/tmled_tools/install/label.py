"""A label for the box, with a QR code that joins the board's own network."""

from pathlib import Path

from PIL import Image, ImageDraw, ImageFont
from segno.helpers import make_wifi

from tmled_tools.common.files import replacing
from tmled_tools.common.project import UserError
from tmled_tools.install.show import admin_of

SUFFIXES = (".png", ".pdf")
DOTS_AN_INCH = 300
MODULE_DOTS, TEXT_DOTS, MARGIN_DOTS = 12, 38, 48


def write_label(path: Path, config: Path | None, board: str) -> None:
    if path.suffix.lower() not in SUFFIXES:
        raise UserError(f"--label is a file that ends in {' or '.join(SUFFIXES)}, got {path}")
    if not config:
        raise UserError("a label shows the admin password of a config; give --config")
    password, ssid = admin_of(config, board)
    code = make_wifi(ssid, password, "WPA")
    dots = bytes(255 * (not dark) for row in code.matrix_iter(MODULE_DOTS) for dark in row)
    side = int(code.symbol_size(MODULE_DOTS)[0])
    text = (
        f"To set up this light, scan the code, or join\n\nWi-Fi:  {ssid}\nPassword:  {password}\n\n"
        "and open http://192.168.4.1/admin\nThe password there is the same."
    )
    font = ImageFont.load_default(TEXT_DOTS)
    width = max(int(font.getlength(line)) for line in text.splitlines())
    label = Image.new("L", (side + width + MARGIN_DOTS, side), "white")
    label.paste(Image.frombytes("L", (side, side), dots))
    ImageDraw.Draw(label).text((side, side / 2), text, "black", font, "lm", spacing=10)
    with replacing(path) as draft:
        label.save(draft, dpi=(DOTS_AN_INCH, DOTS_AN_INCH))
