PYTHON ?= python3
IMAGES := micropython circuitpython micropython_w micropython_2 circuitpython_2
RUNTIMES ?= $(IMAGES)
VENV := .venv
BIN := $(VENV)/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
TOOLS := $(BIN)/tmled
FOR_BOARD := $(if $(BOARD),--board "$(BOARD)")
PYTEST := $(BIN)/python -m pytest -n auto -q
NODE_MODULES := page/node_modules/.package-lock.json
NO_FIRMWARE := not ($(subst $(eval) , or ,$(IMAGES)))

.PHONY: help demo flash repl build gallery test lint lint-page test-sweeps test-sigrok test-browser test-clients test-smoke test-firmware image bench clean

help: ## List these targets
	@sed -n 's/^\([a-z-]*\):.*## /\1:/p' Makefile | awk -F: '{printf "make %-14s %s\n", $$1, $$2}'

demo: $(VENV)/.tools ## Play effects on simulated strips; needs no board
	@$(TOOLS) demo

flash: $(VENV)/.tools ## Install tmled on the attached Pico (PORT=... picks one; STARTER=1 or CONFIG=... adds a show)
	@$(TOOLS) flash $(FOR_BOARD) $(if $(PORT),--port "$(PORT)") $(if $(STARTER),--starter) \
		$(if $(CONFIG),--config "$(CONFIG)")

repl: $(VENV)/.tools ## Open the attached MicroPython board's REPL
	@$(TOOLS) repl $(if $(PORT),--port "$(PORT)")

build: $(VENV)/.test ## Write the generated files, and write .mpy files and a bundle to build/ (BOARD=...)
	@$(TOOLS) build $(FOR_BOARD)

gallery: $(VENV)/.tools ## Draw docs/gallery.md again
	@$(TOOLS) gallery

test: lint $(VENV)/.tuned ## Lint, and run the quick tests that need no firmware image, sigrok-cli, Node or Chromium
	$(PYTEST) -m "$(NO_FIRMWARE) and not sweep and not sigrok and not browser"

lint: $(VENV)/.test ## Check the style, the layers of imports and the types
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-logo --cache-dir $(VENV)/import-cache
	$(BIN)/mypy
	$(BIN)/mypy --config-file firmware/mypy.ini
	$(BIN)/mypy --config-file firmware/mypy-circuitpython.ini

lint-page: $(NODE_MODULES) ## Check the style and the types of the page's source; needs Node
	npm --prefix page run --silent lint

test-sweeps: $(VENV)/.tuned ## Run the long sweeps: fuzzing, power cuts, shrinking heaps and endurance
	$(PYTEST) -m "$(NO_FIRMWARE) and sweep"

test-sigrok: $(VENV)/.test ## Test the capture checker on files that sigrok-cli writes
	$(PYTEST) -m sigrok

test-browser: lint-page $(VENV)/.test ## Lint the page, and test it in headless Chromium
	$(PYTEST) -m browser

test-clients: $(VENV)/.test ## Test the API with the real Home Assistant and LedFx
	$(BIN)/python client_tests/run.py

test-smoke: $(VENV)/.test $(VENV)/.tuned image ## Run a few of test-firmware's tests, on each runtime
	$(PYTEST) --dist loadgroup -m "smoke and ($(subst $(eval) , or ,$(strip $(RUNTIMES))))"

test-firmware: $(VENV)/.test $(VENV)/.tuned image ## Test on the real firmware, on emulated Picos (RUNTIMES=... picks one)
	$(foreach runtime,$(RUNTIMES),$(PYTEST) -m $(runtime) &&) true

image: $(VENV)/.tools ## Find or download the firmware images, and print their paths
	@$(TOOLS) firmware $(RUNTIMES)

bench: $(VENV)/.test $(VENV)/.tuned ## Measure speed and memory on the emulated Pico
	@$(TOOLS) bench $(RUNTIMES)

clean: ## Remove the build output, the virtual environment and the page's tools
	rm -rf build $(VENV) page/node_modules

$(NODE_MODULES): page/package-lock.json
	npm --prefix page ci --no-audit --no-fund

$(VENV)/.tools: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "tmled needs Python 3.11 or newer; name one with PYTHON=")'
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install -q --disable-pip-version-check -e .
	@touch $@

$(VENV)/.tuned: $(VENV)/.test $(addprefix tools/tmled_tools/sim/,tuning.py stepping.py stepping.pxd)
	$(BIN)/python -m tmled_tools.sim.tuning
	@touch $@

# MicroPython's stubs replace the standard library's, so they live apart from the other packages.
$(VENV)/.test: $(VENV)/.tools
	$(BIN)/python -m pip install -q --disable-pip-version-check -e ".[test]"
	$(BIN)/python -m pip install -q --disable-pip-version-check --upgrade --target $(VENV)/micropython-stubs \
		micropython-rp2-rpi-pico-w-stubs==1.28.0.post4 micropython-stdlib-stubs==1.28.0.post6
	@touch $@
