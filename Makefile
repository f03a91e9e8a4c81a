PYTHON ?= python3
BIN = .venv/bin

.PHONY: app demo test lint docs benchmark windows

app: .venv/installed
	$(BIN)/zadachnik app course

demo: .venv/installed
	$(BIN)/zadachnik demo demo

test: .venv/installed-test
	$(BIN)/pytest -q -rs -n auto

lint: .venv/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: .venv/installed
	$(BIN)/python -X utf8 -m zadachnik.reference > docs/types.md

benchmark: .venv/installed
	$(BIN)/python benchmarks/run.py
	$(BIN)/python -m benchmarks.reading
	$(BIN)/python -m benchmarks.papers
	$(BIN)/python -m benchmarks.habits
	$(BIN)/python -m benchmarks.fairness
	$(BIN)/python -m benchmarks.app

windows: $(if $(EMBED),.venv/installed-windows)
	$(if $(EMBED),,$(error Name python.org's embeddable zip or its folder: make windows EMBED=python-3.12.10-embed-amd64.zip))
	$(BIN)/python windows/archive.py "$(EMBED)"

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/installed-%: .venv/installed
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[$*]'
	touch $@
