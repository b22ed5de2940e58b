# make          the shared and the static library, in build/lib
# make demo     build and run a first example
# make test     the quick tests; like the two above, needs only Rust and a C compiler
# make test-slow  the long ones
# make install  install under PREFIX; docs/installing.md has this, packages and their tests
# make header   refresh include/latqmc.h after a change to src/ffi; then run make generated
# make lint     formatters and linters; needs Python
# make bench    the benchmarks; needs Python, GSL and cubature

CARGO ?= cargo
CARGO_TARGET_DIR ?= target
export CARGO_TARGET_DIR
BUILD ?= build
CFLAGS ?= -O2
WARNINGS := -Wall -Wextra -Wpedantic -Werror

VERSION := $(shell sed -n '/^\[package\]/,/^$$/s/^version = "\(.*\)"/\1/p' Cargo.toml)
# Rises only with a change that breaks the ABI.
SOVERSION := 0
# Where cargo says that it put the libraries. A target in its environment or settings moves them.
MESSAGES = $(BUILD)/cargo-messages.json
RELEASE = "$$(sed -n 's|.*"\([^"]*\)/$(STATIC)".*|\1|p' $(MESSAGES))"
NATIVE_LIBS := $(CARGO_TARGET_DIR)/release/native-static-libs$(CARGO_BUILD_TARGET:%=-%)
STATIC := liblatqmc.a
EXPORTS := abi/exports.txt
FUNCTIONS = $$(cat $(EXPORTS))

ifeq ($(shell uname -s),Darwin)
SHARED := liblatqmc.dylib
SONAME := liblatqmc.$(SOVERSION).dylib
REAL_NAME := liblatqmc.$(VERSION).dylib
SONAME_FLAG := -Wl,-install_name,@rpath/$(SONAME),-current_version,$(VERSION)
MAKE_STATIC = cp $(RELEASE)/$(STATIC) $(BUILD)/lib/$(STATIC)
else
SHARED := liblatqmc.so
SONAME := $(SHARED).$(SOVERSION)
REAL_NAME := $(SHARED).$(VERSION)
SONAME_FLAG := -Wl,-soname,$(SONAME)
MAKE_STATIC = packaging/seal-archive.sh $(RELEASE)/$(STATIC) $(BUILD)/lib/$(STATIC) $(FUNCTIONS)
endif

# How a program in this tree finds the library.
LINK_LATQMC = -Iinclude -L$(BUILD)/lib -Wl,-rpath,$(abspath $(BUILD)/lib) -llatqmc -lm

.PHONY: all library demo test test-slow test-public header clean
all: library

library:
	mkdir -p $(BUILD)/lib
	$(CARGO) rustc --release --locked --lib --message-format=json-render-diagnostics -- \
	    -C link-arg=$(SONAME_FLAG) --print native-static-libs=$(NATIVE_LIBS) >$(MESSAGES)
	rm -f $(BUILD)/lib/$(SONAME)
	cp $(RELEASE)/$(SHARED) $(BUILD)/lib/$(SONAME)
	ln -sf $(SONAME) $(BUILD)/lib/$(SHARED)
	cp $(NATIVE_LIBS) $(BUILD)/lib/native-static-libs
	$(MAKE_STATIC)

$(BUILD)/examples/%: c_examples/%.c library
	mkdir -p $(@D)
	$(CC) -std=c99 $(WARNINGS) $(CFLAGS) $< -o $@ $(LINK_LATQMC)

demo: $(BUILD)/examples/demo
	$<

# One test at a time, because the thread count is a setting of the whole process.
test: $(if $(LATQMC_PUBLIC_DATA),test-public)
	$(CARGO) test --release --locked -- --test-threads=1 --skip slow
	$(if $(LATQMC_PUBLIC_DATA),,@echo 'NOT RUN: the tests of public data. Set LATQMC_PUBLIC_DATA to their folder.')

# The long tables, and the other instruction sets.
test-slow:
	$(CARGO) test --release --locked -- --test-threads=1 slow

# Tests of third-party files in the folder that LATQMC_PUBLIC_DATA names.
test-public:
	$(CARGO) test --release --locked --test public

header:
	LATQMC_WRITE_HEADER=1 $(CARGO) test --release --locked --test api header::committed

clean:
	rm -rf $(BUILD) $(CARGO_TARGET_DIR)

include $(sort $(wildcard make/*.mk))
