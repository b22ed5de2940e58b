# Python tools and benchmark peers, each set in an environment of its own.

PYTHON ?= python3

$(BUILD)/venv/%/installed: scripts/requirements-%.txt
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/pip install --quiet --requirement $<
	touch $@

.PRECIOUS: $(BUILD)/venv/%/installed
