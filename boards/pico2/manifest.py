# Freezes tmled into MicroPython for the Raspberry Pi Pico 2, beside the usual modules.
include("$(PORT_DIR)/boards/manifest.py")
package("tmled", base_path="../../firmware")
