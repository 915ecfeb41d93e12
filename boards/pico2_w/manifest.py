# Freezes tmled into MicroPython for the Raspberry Pi Pico 2 W, beside the usual modules.
include("$(BOARD_DIR)/manifest.py")
package("tmled", base_path="../../firmware")
