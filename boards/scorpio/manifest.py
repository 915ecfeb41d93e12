# Freezes tmled into MicroPython for the Adafruit Feather RP2040 SCORPIO, beside the usual modules.
include("$(PORT_DIR)/boards/manifest.py")
# `make build` writes this folder. Level 2 is the highest that keeps line numbers.
package("tmled", base_path="../../build/frozen", opt=2)
