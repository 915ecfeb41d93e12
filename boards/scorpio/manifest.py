# Freezes tmled into MicroPython for the Adafruit Feather RP2040 SCORPIO, beside the usual modules.
include("$(PORT_DIR)/boards/manifest.py")
package("tmled", base_path="../../firmware")
