# make wheel        the Python package, with the library in it, in build/wheel
# make test-python  that wheel and an install from a git URL, each outside the checkout

PYTHON_TESTS := $(abspath $(BUILD)/venv/python)

# It waits for `library`, which cargo builds in the same folder with other flags.
.PHONY: wheel test-python
wheel: library $(BUILD)/venv/python/installed
	rm -rf $(BUILD)/wheel
	CARGO_TARGET_DIR=$(abspath $(CARGO_TARGET_DIR)) $(PYTHON_TESTS)/bin/pip wheel --quiet --no-deps \
	    --wheel-dir $(BUILD)/wheel ./bindings/python

test-python: wheel
	PYTHON='$(PYTHON)' tests/bindings/python/run.sh $(PYTHON_TESTS) $(abspath $(BUILD))/wheel/*.whl \
	    $(UNOPTIMISED_TARGET_DIR)
