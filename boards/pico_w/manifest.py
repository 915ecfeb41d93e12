# Freezes tmled into MicroPython for the Raspberry Pi Pico W, beside the usual modules.
include("$(BOARD_DIR)/manifest.py")
package("tmled", base_path="../../firmware")
