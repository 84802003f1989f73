PYTHON ?= python3
EXTRAS ?= dev,dashboard
BIN := .venv/bin
comma := ,
INSTALLED := .venv/installed-$(subst $(comma),-,$(EXTRAS))

.PHONY: demo install test test-slow lint bench

demo: $(INSTALLED)
	$(BIN)/duoplan run -m +sweep=paper
	$(BIN)/duoplan report --experiment paper

install: $(INSTALLED)

# These commands first compile the kernels once, rather than in every worker.
test: $(INSTALLED)
	$(BIN)/duoplan solve tiny-odd solver=exact > /dev/null
	$(BIN)/duoplan solve varied-01 budget.moves=1 bound.seconds=0.1 > /dev/null
	$(BIN)/duoplan arrange tiny-odd budget.moves=100 > /dev/null
	$(BIN)/duoplan solve tiny-odd -cd examples/own_solver solver=genetic budget.moves=1 > /dev/null
	$(BIN)/pytest -q -n auto --maxprocesses 4 -m "not slow"

test-slow: $(INSTALLED)
	$(BIN)/pytest -q -n 2 -m slow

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
	$(BIN)/python -m benchmarks.problem
	$(BIN)/python -m benchmarks.search
	$(BIN)/python -m benchmarks.search --long
	$(BIN)/python -m benchmarks.suite
	$(BIN)/python -m benchmarks.bounds
	$(BIN)/python -m benchmarks.safety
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
