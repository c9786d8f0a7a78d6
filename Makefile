PYTHON ?= python3
VENV ?= .venv
EXTRAS ?= test
INSTALLED = $(VENV)/installed-$(EXTRAS)
# The pinned versions have no wheels for Python 3.15, where pip would try to compile them.
PINS = $$($(VENV)/bin/python -c 'import sys; print("--constraint constraints.txt" * (sys.version_info < (3, 15)))')
# The tests start the command hundreds of times, and each would compile it anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint benchmark translations

demo: $(VENV)/installed
	$(VENV)/bin/lextypedb demo $(if $(PORT),--port $(PORT))

test: $(INSTALLED)
	$(VENV)/bin/pytest $(TESTS)

lint: $(VENV)/installed-ci
	$(VENV)/bin/ruff check .
	$(VENV)/bin/ruff format --check .
	$(VENV)/bin/mypy
	$(VENV)/bin/lint-imports

benchmark: $(VENV)/installed-ci
	$(VENV)/bin/python -m benchmarks $(BENCHMARKS)

translations: $(INSTALLED)
	$(VENV)/bin/python -m tools.translations

$(VENV)/bin/python:
	@$(PYTHON) -c 'import sys; sys.exit("lextypedb needs Python 3.11 or later. Try: make PYTHON=python3.11" if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml constraints.txt | $(VENV)/bin/python
	$(VENV)/bin/python -m pip install --quiet $(PINS) --editable .
	touch $@

$(VENV)/installed-%: pyproject.toml constraints.txt | $(VENV)/bin/python
	$(VENV)/bin/python -m pip install --quiet $(PINS) --editable '.[$*]'
	touch $@ $(VENV)/installed
