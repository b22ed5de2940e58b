# Tests of the library as users receive it. Each builds it from a copy outside the checkout.

# The makes that these scripts start must see none of our settings.
PACKAGING_TEST = env -u MAKEFLAGS -u MAKELEVEL -u BUILD -u CARGO_TARGET_DIR \
    VERSION=$(VERSION) WARNINGS='$(WARNINGS)'

.PHONY: test-packaging test-install test-deb test-crate test-cmake
test-packaging: test-deb test-install test-crate

UNOPTIMISED_TARGET_DIR = $(abspath $(BUILD)/unoptimised)
CMAKE_TARGET_DIR ?= $(UNOPTIMISED_TARGET_DIR)

test-cmake:
	$(PACKAGING_TEST) tests/packaging/cmake.sh $(abspath $(CMAKE_TARGET_DIR))

test-install:
	$(PACKAGING_TEST) tests/packaging/install.sh $(UNOPTIMISED_TARGET_DIR)

test-deb: dist
	$(CURRENT_SYMBOLS) | diff $(SYMBOLS) - || { echo 'run `make abi-baseline`'; exit 1; }
	$(PACKAGING_TEST) tests/packaging/debian.sh $(abspath $(DIST))

test-crate:
	$(PACKAGING_TEST) CARGO='$(CARGO)' tests/packaging/crate.sh $(UNOPTIMISED_TARGET_DIR)
