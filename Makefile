PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt
PARALLEL ?= -p tests.support.parallel --numprocesses auto --dist loadfile --no-loadscope-reorder
SHIPPED := lichun worker feeds service migrations
# Installing derives the index of places from these.
PLACE_SOURCES := $(wildcard lichun/places/*.py lichun/places/building/*.* lichun/places/building/*/*.txt)

.PHONY: install run test test-slow lint lint-js translations bench faults mutants release-fixtures dist constraints

install: .venv/.installed

# make run PORT=9000
run: .venv/.installed
	@exec $(BIN)/lichun serve $(if $(HOST),--host $(HOST)) $(if $(PORT),--port $(PORT))

test: .venv/.installed-dev $(if $(shell command -v npm),node_modules/.installed)
	$(BIN)/python -m pytest $(PARALLEL) -m "not slow" $(ARGS)

test-slow: .venv/.installed-dev
	$(BIN)/python -m pytest $(PARALLEL) -m slow $(ARGS)

lint: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/deptry $(SHIPPED)
	$(BIN)/python -m tools.translations --check

lint-js: node_modules/.installed
	npx --no-install eslint service

translations: .venv/.installed-dev
	$(BIN)/python -m tools.translations

bench: .venv/.installed-dev
	$(BIN)/python -m benchmarks.speed $(ARGS)

faults: .venv/.installed-dev
	$(BIN)/python -m benchmarks.faults $(ARGS)

# make mutants ARGS="--mutate 'lichun/store/*.py' tests/lichun/store"
mutants: .venv/.installed-dev
	$(BIN)/python -m tests.mutation $(ARGS)

# Run it on each released commit.
release-fixtures: .venv/.installed-dev
	$(BIN)/python -m tests.release.make_fixtures

dist: .venv/.installed-dev
	rm -rf dist
	$(BIN)/python -m build

# Pins the newest versions that pyproject.toml allows.
constraints:
	rm -rf build/pins
	$(PYTHON) -m venv build/pins
	build/pins/bin/python -m pip install --quiet --editable '.[dev,peer]'
	build/pins/bin/python -m pip freeze --exclude-editable > constraints.txt

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Lichun needs Python 3.11 or later: name one, as in make run PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml constraints.txt $(PLACE_SOURCES) | $(BIN)/python
	@echo "Installing into .venv. The first time takes a minute or two."
	@$(INSTALL) --editable .
	@$(BIN)/python -m compileall -q lichun worker feeds service
	@touch $@

.venv/.installed-dev: .venv/.installed
	@$(INSTALL) --editable '.[dev]'
	@$(INSTALL) sxtwl || echo "sxtwl needs a C++ compiler on this platform: its checks will be skipped."
	@touch $@

node_modules/.installed: package.json package-lock.json
	npm ci --silent --no-audit --no-fund
	@touch $@
