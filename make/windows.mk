# Cross-builds for x86-64 Windows with MinGW, and runs the examples and host tests under Wine.

WINDOWS_TARGET_DIR ?= $(BUILD)/windows

# The Rust on PATH serves if it has the target. Otherwise Debian's does, and compiles its standard
# library for it.
WINDOWS_ON_PATH = $(wildcard $(shell rustc --print target-libdir --target x86_64-pc-windows-gnu)/libstd-*.rlib)
WINDOWS_DEBIAN_ENV = PATH="/usr/bin:$$PATH" RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_unwind

# 3 is a release's level, and takes longer to compile.
WINDOWS_OPT_LEVEL ?= 1

.PHONY: test-windows
test-windows:
	$(PACKAGING_TEST) $(if $(WINDOWS_ON_PATH),,$(WINDOWS_DEBIAN_ENV)) \
	    CARGO_PROFILE_RELEASE_OPT_LEVEL=$(WINDOWS_OPT_LEVEL) tests/windows/run.sh $(abspath $(WINDOWS_TARGET_DIR))
