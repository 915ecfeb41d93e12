"""What users hold: a strip, lanes or a bank. Each joins pixels, an encoder and a line."""
