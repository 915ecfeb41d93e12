# Freezes tmled into MicroPython for the Pimoroni Plasma 2040, beside the usual modules.
include("$(PORT_DIR)/boards/manifest.py")
package("tmled", base_path="../../firmware")
