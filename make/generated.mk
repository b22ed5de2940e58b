# Committed files that a script makes.

.PHONY: builtin-vector choose-weights pictures

builtin-vector: library
	$(CC) -std=c99 $(WARNINGS) $(CFLAGS) scripts/builtin_vector.c -o $(BUILD)/builtin_vector $(LINK_LATQMC)
	$(BUILD)/builtin_vector src/construct/builtin_vector.txt

choose-weights: library $(BUILD)/venv/bench/installed
	$(PEER_PYTHON) scripts/choose_weights.py

pictures: library $(BUILD)/venv/bench/installed
	$(PEER_PYTHON) scripts/pictures.py docs/pictures
