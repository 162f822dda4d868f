# A thin front on CMake. Unlike plain CMake, it offers to install the packages that are missing.

BUILD ?= build
PREFIX ?= /usr/local
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
BENCH_CACHE ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/kmpx-bench

MAKEFLAGS += --no-print-directory

# $(call build,FOLDER,OPTIONS)
define build
cmake -S . -B $(1) --log-level=WARNING $(2) $(CMAKE_FLAGS)
cmake --build $(1) --parallel $(JOBS)
endef

.PHONY: all demo test bench lint install clean
.NOTPARALLEL:

all:
	@scripts/setup build
	$(call build,$(BUILD))

demo: all
	$(BUILD)/kmpx find --format pretty -i 'linear' README.md include/kmpx.h

test:
	@scripts/setup build test
	$(call build,$(BUILD),-DKMPX_BUILD_TESTS=ON)
	ctest --test-dir $(BUILD) --parallel $(JOBS) --output-on-failure --no-tests=error

# For example: make bench ROWS="1 5" BENCH_FLAGS="--corpus dna -m 16"
bench:
	@scripts/setup build peers bench
	@bench/fetch "$(BENCH_CACHE)"
	$(call build,$(BUILD)/benchmark,-DKMPX_BUILD_BENCH=ON -DKMPX_BUILD_COMMAND=OFF \
	    -DKMPX_BENCH_CACHE="$(BENCH_CACHE)")
	$(BUILD)/benchmark/kmpx-bench --tsv $(BUILD)/bench.tsv $(BENCH_FLAGS) $(ROWS)

# For example: make lint FILES="src/stream.c"
lint:
	@scripts/setup build test lint cross peers
	@bench/fetch "$(BENCH_CACHE)" stringzilla
	scripts/lint --build $(BUILD)/lint --bench-cache "$(BENCH_CACHE)" $(FILES)

install: all
	cmake --install $(BUILD) --prefix "$(PREFIX)"

clean:
	rm -rf $(BUILD)
