# Cross-builds for aarch64 Linux, and runs the tests under qemu-user.

ARM_TARGET := aarch64-unknown-linux-gnu
ARM_TOOLS := aarch64-linux-gnu-
ARM_RUNNER := qemu-aarch64 -L /usr/aarch64-linux-gnu
ARM_BUILD := $(abspath $(BUILD)/arm)

ARM_ENV = CARGO_TARGET_DIR=$(ARM_BUILD)/target LATQMC_TEST_RUNNER='$(ARM_RUNNER)' \
    CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER='$(ARM_RUNNER)' \
    CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=$(ARM_TOOLS)gcc

# The Rust on PATH serves if it has the target. Otherwise Debian's does.
ARM_ON_PATH = $(wildcard $(shell rustc --print target-libdir --target $(ARM_TARGET))/libstd-*.rlib)
ARM_DEBIAN_ENV = RUSTC=/usr/bin/rustc \
    CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUSTFLAGS=--sysroot=$(ARM_BUILD)/sysroot/usr

.PHONY: test-arm
test-arm:
	$(if $(ARM_ON_PATH),,packaging/arm-sysroot.sh $(ARM_BUILD)/sysroot)
	$(ARM_ENV) $(if $(ARM_ON_PATH),,$(ARM_DEBIAN_ENV)) $(CARGO) test --release --locked \
	    --target $(ARM_TARGET) --no-fail-fast --test api --test examples -- --test-threads=1 --skip slow
	LD=$(ARM_TOOLS)ld OBJCOPY=$(ARM_TOOLS)objcopy AR=$(ARM_TOOLS)ar packaging/seal-archive.sh \
	    $(ARM_BUILD)/target/$(ARM_TARGET)/release/deps/$(STATIC) $(ARM_BUILD)/$(STATIC) $(FUNCTIONS)
	$(ARM_TOOLS)gcc -std=c99 $(WARNINGS) -Iinclude tests/packaging/main.c $(ARM_BUILD)/$(STATIC) \
	    -lm -lpthread -ldl -o $(ARM_BUILD)/main
	$(ARM_RUNNER) $(ARM_BUILD)/main
