PYTHON ?= python3
EXTRAS ?= dev,dashboard
BIN := .venv/bin
comma := ,
INSTALLED := .venv/installed-$(subst $(comma),-,$(EXTRAS))

.PHONY: demo install compile test test-slow test-bounds coverage lint bench

demo: $(INSTALLED)
	$(BIN)/duoplan run -m +sweep=paper
	$(BIN)/duoplan report --experiment paper

install: $(INSTALLED)

# Without bytecode, as under PYTHONDONTWRITEBYTECODE, each of the tests' commands would start slowly.
compile: $(INSTALLED)
	$(BIN)/python -m compileall -q conf experiments planners reports
	$(BIN)/duoplan compile

test: compile
	$(BIN)/pytest -q -n auto --maxprocesses 4 -m "not slow"

test-slow: compile
	$(BIN)/pytest -q -n 3 --dist worksteal -m slow

# These kernels are compiled apart and run briefly, so optimising them would only cost time.
test-bounds: export NUMBA_OPT=0
test-bounds: export NUMBA_BOUNDSCHECK=1
test-bounds: compile
	$(BIN)/pytest -q -n 2 -m "not slow" tests/commands/test_compile.py tests/planners/kernels/test_kernels.py

coverage:
	PYTEST_ADDOPTS=--cov $(MAKE) test EXTRAS=$(EXTRAS),coverage

# mypy finds the folders under their installed names through this link.
lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache --no-logo
	mkdir -p build/typing && ln -sfn ../.. build/typing/duoplan
	$(BIN)/mypy

bench:
	$(MAKE) install EXTRAS=$(EXTRAS),bench
	$(BIN)/python -m benchmarks.speed
	$(BIN)/python -m benchmarks.starting
	$(BIN)/python -m benchmarks.problem
	$(BIN)/python -m benchmarks.search
	$(BIN)/python -m benchmarks.suite
	$(BIN)/python -m benchmarks.bounds
	$(BIN)/python -m benchmarks.safety
	$(BIN)/python -m benchmarks.order
	$(BIN)/python -m benchmarks.rivals
	$(BIN)/python -m benchmarks.sweep_cost
	$(BIN)/python -m benchmarks.kills
	$(BIN)/python -m benchmarks.tuning
	$(BIN)/python -m benchmarks.verdicts
	$(BIN)/python -m benchmarks.report_scale
	$(BIN)/python -m benchmarks.dashboard_scale
	$(BIN)/python -m benchmarks.feeders --second-feeders
	$(BIN)/python -m benchmarks.large_import

$(INSTALLED): pyproject.toml constraints.txt
	test -x $(BIN)/uv || { $(PYTHON) -m venv .venv && $(BIN)/pip install -q uv; }
	$(BIN)/uv pip install -q --python $(BIN)/python --compile-bytecode -c constraints.txt -e ".[$(EXTRAS)]"
	touch $@
