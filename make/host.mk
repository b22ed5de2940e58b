# make test-sanitizers  the C examples and host programs, under AddressSanitizer and UBSan
# make test-valgrind    the C examples, under valgrind
# make fuzz             all fuzz targets; needs cargo-fuzz and a nightly Rust

EXAMPLES := $(basename $(notdir $(wildcard c_examples/*.c)))
SANITIZED := $(EXAMPLES:%=c_examples/%) tests/host/crowd tests/host/nested
FUZZ_SECONDS ?= 600

# The least effort keeps the searches short, and one small size the Boltzmann machine.
arguments = $(if $(filter %distance_tables,$1),1)$(if $(filter %boltzmann,$1),50)

.PHONY: test-sanitizers test-valgrind fuzz
test-sanitizers: $(SANITIZED:%=sanitize/%)
test-valgrind: $(EXAMPLES:%=valgrind/%)
fuzz: fuzz/run-parser fuzz/run-calls fuzz/run-state

sanitize/%: %.c library
	mkdir -p $(dir $(BUILD)/$@)
	$(CC) -std=c99 $(WARNINGS) -O1 -g -pthread -fsanitize=address,undefined \
	    -fno-sanitize-recover=all $< -o $(BUILD)/$@ $(LINK_LATQMC)
	$(BUILD)/$@ $(call arguments,$*) >$(BUILD)/$@.log 2>&1 || { cat $(BUILD)/$@.log; exit 1; }

# The pool's threads live until exit, so valgrind can only call their memory possibly lost. On one
# thread there is no pool.
valgrind/%: $(BUILD)/examples/%
	LATQMC_THREADS=1 valgrind --quiet --error-exitcode=1 --leak-check=full \
	    $< $(call arguments,$*) >$<.log 2>&1 || { cat $<.log; exit 1; }

fuzz/run-%:
	mkdir -p fuzz/corpus/$*
	cp tests/data/released/*.txt fuzz/corpus/$*
	CARGO_TARGET_DIR=fuzz/target $(CARGO) +nightly fuzz run $* -- \
	    -max_total_time=$(FUZZ_SECONDS) -timeout=30 -len_control=0 -max_len=1000 -entropic_scale_per_exec_time=1
