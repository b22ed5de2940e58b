# `make test` holds the header to the Rust source. These hold the libraries to the header, and the
# header to the committed baseline.

SYMBOLS := debian/liblatqmc$(SOVERSION).symbols
CURRENT_SYMBOLS = packaging/symbols.sh $(SYMBOLS) $(VERSION) $(FUNCTIONS)

.PHONY: test-exports test-abi abi-baseline
test-exports: library
	tests/packaging/exports.sh $(BUILD)/lib

test-abi: test-generated test-exports
	abi/check.sh include/latqmc.h $(SONAME)
	tests/packaging/abi-mutations.sh include/latqmc.h $(SONAME)

abi-baseline: generated
	abi/describe.sh include/latqmc.h $(SONAME) abi
	mkdir -p $(BUILD)
	$(CURRENT_SYMBOLS) >$(BUILD)/symbols
	cp $(BUILD)/symbols $(SYMBOLS)
