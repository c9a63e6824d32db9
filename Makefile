PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --editable
# As pip does for a wheel. Otherwise, under PYTHONDONTWRITEBYTECODE, each run would compile every module again.
PRECOMPILE := $(BIN)/python -m compileall -q ial704 tui programs compiler assembler machine

# What an install is made from. A change to the CPU's source has it compiled again.
BUILD := pyproject.toml setup.py $(wildcard machine/cpu/*.py machine/cpu*.py machine/*.pxd)

.PHONY: run test lint test-browser test-install bench picture

run: .venv/installed
	@$(BIN)/ial704 run tpk

test: lint
	$(BIN)/pytest -q -n auto

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Needs Chromium on PATH, or named by CHROMIUM.
test-browser: .venv/installed-browser
	$(BIN)/pytest -q tests/browser

# Fetches packages.
test-install: .venv/installed-dev
	$(BIN)/pytest -q tests/install

bench: .venv/installed
	@$(PRECOMPILE)
	$(BIN)/python -m benchmarks $(ONLY)

picture: .venv/installed
	$(BIN)/python -m tui.picture docs/console.svg

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "ial704 needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/installed: $(BUILD) | $(BIN)/python
	$(INSTALL) .
	@$(PRECOMPILE)
	@touch $@

.venv/installed-dev: $(BUILD) | $(BIN)/python
	$(INSTALL) '.[dev]'
	@$(PRECOMPILE)
	@touch .venv/installed $@

.venv/installed-browser: $(BUILD) | $(BIN)/python
	$(INSTALL) '.[dev,browser]'
	@$(PRECOMPILE)
	@touch .venv/installed .venv/installed-dev $@
