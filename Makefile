PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
TOOLS := $(BIN)/python -m tmled_tools
PYTEST := $(BIN)/python -m pytest -n auto -q
# The stubs replace parts of the standard library, so they live apart from the other packages.
STUBS := $(VENV)/micropython-stubs

.PHONY: help demo flash repl build test lint test-firmware image bench clean

help: ## List these targets
	@sed -n 's/^\([a-z-]*\):.*## /\1:/p' Makefile | awk -F: '{printf "make %-14s %s\n", $$1, $$2}'

demo: $(VENV)/.tools ## Light five simulated strips; needs no board
	@$(TOOLS) demo

flash: $(VENV)/.tools ## Install tmled on the attached Pico (PORT=... picks one)
	@$(TOOLS) flash $(if $(PORT),--port "$(PORT)")

repl: $(VENV)/.tools ## Open the attached Pico's REPL
	@$(BIN)/python -m mpremote $(if $(PORT),connect "$(PORT)") repl

build: $(VENV)/.tools ## Assemble the PIO sources and compile .mpy files into build/
	@$(TOOLS) build

test: lint ## Lint, type-check and run every test that needs no firmware image
	$(PYTEST) -m "not firmware"

lint: $(VENV)/.test ## Run ruff and mypy alone
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/mypy --config-file firmware/mypy.ini

test-firmware: $(VENV)/.test image ## Test on real MicroPython, on an emulated Pico
	$(PYTEST) -m firmware

image: $(VENV)/.tools ## Find or download the firmware image, and print its path
	@$(TOOLS) image

bench: $(VENV)/.tools ## Measure speed and memory on the emulated Pico
	@$(TOOLS) bench

clean: ## Remove the build output and the virtual environment
	rm -rf build $(VENV)

$(VENV)/.tools: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "tmled needs Python 3.11 or newer; name one with PYTHON=")'
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install -q --disable-pip-version-check -e .
	@touch $@

$(VENV)/.test: $(VENV)/.tools
	$(BIN)/python -m pip install -q --disable-pip-version-check -e ".[test]"
	$(BIN)/python -m pip install -q --disable-pip-version-check --upgrade --target $(STUBS) \
		micropython-rp2-rpi-pico-stubs==1.28.0.post4 micropython-stdlib-stubs==1.28.0.post6
	@touch $@
