PYTHON ?= python3
BIN := .venv/bin

.PHONY: test browser-test demo lint example-plugin generated bench clean pango

test: .venv/.dev pango
	$(BIN)/pytest -q -n auto

# `make test` skips these where there is no Chromium.
browser-test: .venv/.dev pango
	@command -v chromium >/dev/null || sh tools/install-system-package.sh chromium
	$(BIN)/pytest -q -m browser

demo: .venv/.product pango
	$(BIN)/jointcheck check examples/well-152/review.yaml --pdf build/certificate.pdf

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Installed outside .venv, so that it does not join every later run.
example-plugin: .venv/.dev pango
	rm -rf build/example-plugin
	$(BIN)/python -m pip install -q --no-deps --no-build-isolation --target build/example-plugin ./examples/plugin
	PYTHONPATH=build/example-plugin $(BIN)/pytest -q examples/plugin/tests
	PYTHONPATH=build/example-plugin $(BIN)/jointcheck check examples/plugin/case.yaml --pdf build/example-plugin.pdf

# The unit table, the JSON Schemas and the reference pages. A test fails when they are stale.
generated: .venv/.dev
	$(BIN)/python tools/compile_units.py
	$(BIN)/python tools/generate.py

bench: .venv/.dev build/peers/.ready pango
	$(BIN)/python benchmarks/run.py --peers build/peers/bin/python

clean:
	rm -rf .venv build

pango: .venv/.product
	@$(BIN)/python -c 'import weasyprint' >/dev/null 2>&1 || sh tools/install-system-package.sh pango

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "Python 3.11 or later is needed. Name one with: make PYTHON=python3.12"; exit 1; }
	$(PYTHON) -m venv .venv

.venv/.product: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install -q -c constraints.txt -e .
	touch $@

.venv/.dev: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install -q -c constraints.txt -e '.[dev]'
	touch $@ .venv/.product

build/peers/.ready: benchmarks/peers.txt
	$(PYTHON) -m venv build/peers
	build/peers/bin/python -m pip install -q -r benchmarks/peers.txt
	touch $@
