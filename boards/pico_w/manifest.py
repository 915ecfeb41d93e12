# Freezes tmled into MicroPython for the Raspberry Pi Pico W, beside the usual modules.
include("$(BOARD_DIR)/manifest.py")
# `make build` writes this folder. Level 2 is the highest that keeps line numbers.
package("tmled", base_path="../../build/frozen", opt=2)
