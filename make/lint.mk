.PHONY: lint
lint: $(BUILD)/venv/lint/installed
	$(CARGO) fmt --check
	$(CARGO) clippy --locked --all-targets --test '*' -- -D warnings
	cd fuzz && $(CARGO) fmt --check
	CARGO_TARGET_DIR=$(abspath $(CARGO_TARGET_DIR)) $(CARGO) clippy --locked --manifest-path fuzz/Cargo.toml -- -D warnings
	$(BUILD)/venv/lint/bin/ruff check .
	$(BUILD)/venv/lint/bin/ruff format --check .
	git ls-files '*.py' ':!:tests/' | xargs $(BUILD)/venv/lint/bin/mypy
