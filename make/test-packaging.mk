# Tests of the library as users receive it. Each builds it afresh, outside the checkout.

# The makes that these scripts start must see none of our settings.
PACKAGING_TEST = env -u MAKEFLAGS -u MAKELEVEL -u BUILD -u CARGO_TARGET_DIR \
    VERSION=$(VERSION) WARNINGS='$(WARNINGS)'

.PHONY: test-packaging test-install test-deb test-crate test-cmake
test-packaging: test-deb test-install test-crate

# What is tested is how the library is found and linked, so it is not optimised.
CMAKE_TARGET_DIR ?= $(BUILD)/cmake
test-cmake:
	$(PACKAGING_TEST) CARGO_PROFILE_RELEASE_OPT_LEVEL=0 tests/packaging/cmake.sh $(abspath $(CMAKE_TARGET_DIR))

test-install:
	$(PACKAGING_TEST) tests/packaging/install.sh

test-deb: dist
	$(CURRENT_SYMBOLS) | diff $(SYMBOLS) - || { echo 'run `make abi-baseline`'; exit 1; }
	$(PACKAGING_TEST) tests/packaging/debian.sh $(abspath $(DIST))

test-crate:
	CARGO_TARGET_DIR=$(BUILD)/crate $(CARGO) package --locked --allow-dirty
