PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint validate benchmark install

demo: install
	$(BIN)/femcontact run cylinder_on_flat --out build/demo/cylinder_on_flat
	$(BIN)/femcontact run grooved_specimen --out build/demo/grooved_specimen

test: install
	$(BIN)/pytest

lint: .venv/installed
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

validate: install
	$(BIN)/python -m validation

benchmark: install
	PYTHON=$(CURDIR)/$(BIN)/python benchmarks/run

# Gmsh's wheel links against system libraries; this prints the command for any that are missing.
install: .venv/installed
	@$(BIN)/python -m femcontact.mesh.gmsh_worker

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@
