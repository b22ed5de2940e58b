# Committed files that a script makes.

.PHONY: generated settings test-generated builtin-vector tailored-vectors choose-weights pictures

# The files that repeat latqmc.h or the table of settings. scripts/api/__main__.py lists them.
generated:
	$(PYTHON) -m scripts.api write

# After a change to that table: its C functions, then the header, then all that follows from both.
settings: generated
	$(MAKE) header
	$(MAKE) abi-baseline

test-generated:
	$(PYTHON) -m scripts.api check

builtin-vector: library
	$(CC) -std=c99 $(WARNINGS) $(CFLAGS) scripts/builtin_vector.c -o $(BUILD)/builtin_vector $(LINK_LATQMC)
	$(BUILD)/builtin_vector src/construct/builtin_vector.txt

# With no fused multiply-adds, the instruction set changes only the time.
tailored-vectors: library
	$(CC) -std=c99 $(WARNINGS) -O3 -march=native -ffp-contract=off scripts/tailored_vectors.c -o $(BUILD)/tailored_vectors $(LINK_LATQMC)
	$(BUILD)/tailored_vectors src/construct/tailored_vectors.in

choose-weights: library $(BUILD)/venv/bench/installed
	$(PEER_PYTHON) scripts/choose_weights.py

pictures: library $(BUILD)/venv/bench/installed
	$(PEER_PYTHON) scripts/pictures.py docs/pictures
