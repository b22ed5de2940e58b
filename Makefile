# make          the shared and the static library, in build/lib
# make demo     build and run a first example
# make test     the tests; like the two above, needs only Rust and a C compiler
# make header   refresh include/latqmc.h after a change to src/ffi
# make lint     formatters and linters; needs Python
# make bench    the benchmarks; needs Python and GSL

CARGO ?= cargo
CARGO_TARGET_DIR ?= target
export CARGO_TARGET_DIR
BUILD ?= build
CFLAGS ?= -O2
WARNINGS := -Wall -Wextra -Wpedantic -Werror

ifeq ($(shell uname -s),Darwin)
SHARED := liblatqmc.dylib
SONAME := liblatqmc.0.dylib
SONAME_FLAG := -Wl,-install_name,@rpath/$(SONAME)
else
SHARED := liblatqmc.so
SONAME := liblatqmc.so.0
SONAME_FLAG := -Wl,-soname,$(SONAME)
endif

# How a program in this tree finds the library.
LINK_LATQMC = -Iinclude -L$(BUILD)/lib -Wl,-rpath,$(abspath $(BUILD)/lib) -llatqmc -lm

.PHONY: all library demo test test-public header clean
all: library

library:
	$(CARGO) rustc --release --locked --lib -- -C link-arg=$(SONAME_FLAG)
	mkdir -p $(BUILD)/lib
	rm -f $(BUILD)/lib/$(SONAME)
	cp $(CARGO_TARGET_DIR)/release/$(SHARED) $(BUILD)/lib/$(SONAME)
	ln -sf $(SONAME) $(BUILD)/lib/$(SHARED)
	cp $(CARGO_TARGET_DIR)/release/liblatqmc.a $(BUILD)/lib/

$(BUILD)/examples/%: c_examples/%.c library
	mkdir -p $(@D)
	$(CC) -std=c99 $(WARNINGS) $(CFLAGS) $< -o $@ $(LINK_LATQMC)

demo: $(BUILD)/examples/demo
	$<

# One test at a time, because the thread count is a setting of the whole process.
test:
	$(CARGO) test --release --locked -- --test-threads=1

# Tests of third-party files in the folder that LATQMC_PUBLIC_DATA names.
test-public:
	$(CARGO) test --release --locked --test public

header:
	LATQMC_WRITE_HEADER=1 $(CARGO) test --release --locked --test api header::committed

clean:
	rm -rf $(BUILD) $(CARGO_TARGET_DIR)

include $(sort $(wildcard make/*.mk))
