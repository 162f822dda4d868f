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

.PHONY: all demo test bench bench-page lint install clean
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

# The commands' corpora take 3 GB, so each is fetched only for a row that reads it.
comma := ,
for_rows = $(if $(filter $(1),$(subst $(comma), ,$(or $(ROWS),11 12 13 14))),ripgrep $(2))
COMMAND_ITEMS = $(call for_rows,11%,linux.tar) $(call for_rows,12 12a,linux) \
    $(call for_rows,12 12b,sources.gz) $(call for_rows,13%,sources genomes) \
    $(call for_rows,14,tiny)

# For example: make bench ROWS="1 5" BENCH_FLAGS="--corpus dna -m 16"
bench:
	@scripts/setup build peers bench
	@bench/fetch "$(BENCH_CACHE)"
	@bench/fetch "$(BENCH_CACHE)" $(COMMAND_ITEMS)
	$(call build,$(BUILD)/benchmark,-DKMPX_BUILD_BENCH=ON -DKMPX_BUILD_COMMAND=ON \
	    -DKMPX_BENCH_CACHE="$(BENCH_CACHE)")
	$(BUILD)/benchmark/kmpx-bench --tsv $(BUILD)/bench.tsv $(BENCH_FLAGS) $(ROWS)

# Merges the last run's rows into bench/results.tsv, and writes the page and the chart from that.
bench-page:
	python3 -B bench/page $(PAGE_FLAGS) $(wildcard $(BUILD)/bench.tsv)

# For example: make lint FILES="src/stream.c"
lint:
	@scripts/setup build test lint cross peers
	@bench/fetch "$(BENCH_CACHE)" stringzilla
	scripts/lint --build $(BUILD)/lint --bench-cache "$(BENCH_CACHE)" $(FILES)

install: all
	cmake --install $(BUILD) --prefix "$(PREFIX)"

clean:
	rm -rf $(BUILD)
