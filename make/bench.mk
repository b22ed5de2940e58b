# Each benchmark verifies what it times, and prints ratios to peers from the same run.

PEERS := $(abspath $(BUILD)/venv/bench)
PEER_PYTHON = LATQMC_LIBRARY=$(abspath $(BUILD)/lib/$(SHARED)) \
    PYTHONPATH=benches:bindings/python/src \
    OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(PEERS)/bin/python
BENCHES := $(sort $(basename $(notdir $(wildcard benches/bench_*.c benches/bench_*.py))))
BENCH_TARGETS := $(BENCHES:bench_%=bench-%)

.PHONY: bench bench-programs bench-ranks
bench:
	$(MAKE) -j1 $(BENCH_TARGETS) bench-ranks

bench-programs: $(patsubst benches/%.c,$(BUILD)/benches/%,$(wildcard benches/bench_*.c)) \
    $(BUILD)/benches/ranks

# The textbook loops get every advantage. MKL is loaded at run time, where it exists.
$(BUILD)/benches/%: benches/%.c benches/textbook.c $(wildcard benches/*.h tests/host/*.h) library
	mkdir -p $(@D)
	$(if $(filter ranks,$*),mpicc,$(CC)) -std=gnu99 $(WARNINGS) -O3 -march=native $< \
	    benches/textbook.c -o $@ $(LINK_LATQMC) -lgsl -lgslcblas -lcubature -ldl

bench-ranks: $(BUILD)/benches/ranks
	mpirun --allow-run-as-root --mca btl self,vader -n 2 $<

bench-%: $(BUILD)/benches/bench_% $(BUILD)/venv/bench/installed
	MKL_THREADING_LAYER=sequential MKL_LIBRARY=$$(ls $(PEERS)/lib/libmkl_rt.so* | head -n 1) $<

bench-%: benches/bench_%.py library $(BUILD)/venv/bench/installed
	$(PEER_PYTHON) $<

.PRECIOUS: $(BUILD)/benches/%

# Other names for the same targets, which callers' scripts may use.
NUMBERED := 1_points 2_distances 3_constructions 4_integration 5_accuracy 6_cbc 7_features 8_choice \
    9_growth
$(foreach name,$(NUMBERED),$(eval bench-$(name): bench-$(word 2,$(subst _, ,$(name))) ; @:))
