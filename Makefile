# Short names for the CMake presets and scripts that do the work.
PYTHON := .venv/bin/python
VENV := .venv/installed
NPM := npm --prefix web --silent
CPP_FILES = $(shell find examples fuzz include src tests -name '*.[ch]pp')
# The acceptance cases and their data are kept outside the repository.
BENCH_CASES ?= $(firstword $(wildcard ../shared/cases/year) examples)
THREADED_TESTS := tests/cli/test_commands.py tests/studies/test_studies.py tests/studies/test_community.py \
  tests/service/test_jobs.py tests/service/test_recovery.py tests/service/test_running.py

PYTEST = $(PYTHON) -m pytest -n 2
# The sanitizers are several times as slow, and `make test` has already tried every seed and every pair of features.
FEWER_SEEDS = GRIDWRIGHT_SEED_FACTOR=$${GRIDWRIGHT_SEED_FACTOR:-0.34}
AT_ONCE = $(MAKE) --no-print-directory --output-sync -j 3

.PHONY: build configured demo wheel deb web-packages test-programs test-tools check test test-long test-packages \
  sanitize-programs sanitize threads fuzz lint style style-cpp style-python style-web tidy includes format docs bench \
  clean

build: configured
	cmake --build --preset release --target gridwright

configured:
	@scripts/install-packages build
	@test -f build/build.ninja || cmake --preset release

demo: build
	build/gridwright optimize examples/site.yaml

# With the compiler and flags of the release preset, it reuses what ccache holds.
wheel: $(VENV)
	@rm -f dist/*.whl
	CXX=$${CXX:-c++} $(PYTHON) -m pip wheel --quiet --no-deps --wheel-dir dist --config-settings cmake.define.CMAKE_COMPILE_WARNING_AS_ERROR=ON .

deb: build
	@scripts/install-packages deb
	cmake --build --preset release --target gridwright_shared
	cpack --config build/CPackConfig.cmake -B dist

web-packages:
	@scripts/install-packages build
	@cmake -P web/tools/install.cmake

test-programs: configured
	cmake --build --preset release --target all _engine

# pip waits for the network while the compiler works.
test-tools: configured
	@scripts/install-packages test
	@$(MAKE) --no-print-directory -j 2 test-programs $(VENV)

# The gate for each commit.
check: style
	@$(MAKE) --no-print-directory test-tools
	build/gridwright_tests --gtest_brief=1
	$(PYTEST) -m "not (slow or long or large or packaging)"
	$(NPM) test -- tests/unit

test: test-tools
	ctest --preset release --parallel 2 --progress
	$(PYTEST) -m "not (long or packaging)"
	$(NPM) test

test-long: test-tools
	$(PYTEST) -m long

test-packages: test-tools wheel
	$(PYTEST) -m packaging

sanitize-programs: web-packages
	@scripts/install-packages sanitize
	cmake --preset sanitize
	cmake --build --preset sanitize

sanitize: sanitize-programs $(VENV)
	@scripts/install-packages test
	ctest --preset sanitize --parallel 2 --progress
	$(FEWER_SEEDS) GRIDWRIGHT=build-sanitize/gridwright $(PYTEST) -m "not (large or packaging or python_module)" \
	  --ignore tests/bridges --ignore tests/package --ignore tests/properties/test_fields.py

# Prebuilt libraries order their threads in ways that the sanitizer cannot see. It is too slow for a job's time limit.
threads: $(VENV)
	@scripts/install-packages test
	cmake --preset threads
	cmake --build --preset threads
	GRIDWRIGHT=build-threads/gridwright TSAN_OPTIONS="halt_on_error=1 ignore_noninstrumented_modules=1" \
	  $(PYTHON) -m pytest -n 2 -k "not at_the_time_limit" $(THREADED_TESTS)

fuzz: $(VENV)
	@scripts/install-packages build
	@scripts/install-packages sanitize
	cmake --preset fuzz
	cmake --build --preset fuzz
	PYTHONPATH=tests/readers $(PYTHON) fuzz/run.py build-fuzz/gridwright_fuzz $(FUZZ_FLAGS)

lint: style
	@$(MAKE) --no-print-directory tidy

# The formatters, linters and type checkers that take seconds.
style:
	@scripts/install-packages build
	@scripts/install-packages lint
	@$(AT_ONCE) style-cpp style-python style-web

style-cpp:
	@clang-format --dry-run --Werror $(CPP_FILES)

style-python: $(VENV)
	$(PYTHON) -m ruff check
	$(PYTHON) -m ruff format --check
	$(PYTHON) -m mypy

style-web: web-packages
	$(NPM) run lint

tidy: configured
	@scripts/install-packages lint
	@cmake --build --preset release --target build.ninja
	python3 scripts/tidy.py build

includes: configured
	@scripts/install-packages lint
	@cmake --build --preset release --target build.ninja
	python3 scripts/check_includes.py build $(COMMITS)

format: web-packages $(VENV)
	@scripts/install-packages lint
	@clang-format -i $(CPP_FILES)
	$(PYTHON) -m ruff format
	$(NPM) run format

docs: build
	build/gridwright reference > docs/reference/keys.md
	build/gridwright schema > docs/scenario.schema.json
	python3 scripts/generate_interfaces.py build/gridwright

bench: test-tools web-packages
	$(PYTHON) -m pip install --quiet -r requirements-bench.txt
	$(PYTHON) bench/reading.py build/gridwright
	$(PYTHON) bench/refusing.py build/gridwright
	$(PYTHON) bench/solving.py build/gridwright $(BENCH_CASES) $(BENCH_FLAGS)
	$(PYTHON) bench/wide.py build/gridwright $(BENCH_CASES)/../wide $(BENCH_FLAGS) $(BENCH_RELEASE:%=--release %)
	PYTHONPATH=build/python $(PYTHON) bench/pypsa_networks.py $(BENCH_CASES)/../pypsa $(BENCH_FLAGS)
	GRIDWRIGHT_SEED_FACTOR=4 $(PYTEST) tests/bridges/test_pypsa.py -k random_networks
	$(PYTHON) bench/bandwidth.py
	$(PYTHON) bench/sweeping.py build/gridwright $(BENCH_CASES)/site.yaml
	$(PYTHON) bench/structures.py build/gridwright
	$(PYTHON) bench/robustness.py build/gridwright
	$(PYTHON) bench/robustness.py build/gridwright --planning --count 300
	$(PYTHON) bench/infeasible.py build/gridwright
	$(PYTHON) bench/operating.py build/gridwright
	$(PYTHON) bench/county.py build/gridwright
	$(PYTHON) bench/trading.py build/gridwright
	$(PYTHON) bench/billing.py build/gridwright
	$(PYTHON) bench/power_flows.py build/gridwright $(BENCH_CASES)/../papers/baran-wu-33.yaml
	$(PYTHON) bench/whole_units.py build/gridwright $(BENCH_CASES) $(BENCH_FLAGS)
	$(PYTHON) bench/integer_years.py build/gridwright $(BENCH_CASES)/../integer $(BENCH_FLAGS)
	$(PYTHON) bench/planning.py build/gridwright $(BENCH_CASES) $(BENCH_FLAGS)
	$(PYTHON) bench/serving.py build/gridwright
	$(NPM) run bench

$(VENV): requirements-dev.txt
	@scripts/install-packages build
	python3 -m venv .venv
	$(PYTHON) -m pip install --quiet --no-compile -r $<
	@touch $@

clean:
	rm -rf build build-* dist
