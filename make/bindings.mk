# make test-cpp       the C++ header, under sanitizers
# make test-bindings  all of these

BINDINGS := $(abspath $(BUILD)/bindings)
CODE_BLOCKS := awk -f tests/bindings/code_blocks.awk

.PHONY: test-bindings test-cpp
test-bindings: test-cpp

CPP_TEST_FLAGS := -std=c++17 $(WARNINGS) -Wshadow -Wconversion -g -pthread -Iinclude \
    -fsanitize=address,undefined -fno-sanitize-recover=all
CPP_TEST_OBJECTS := $(patsubst tests/bindings/%.cpp,$(BINDINGS)/%.o,$(wildcard tests/bindings/cpp/*.cpp))

$(BINDINGS)/cpp/%.o: tests/bindings/cpp/%.cpp tests/bindings/cpp/check.hpp include/latqmc.hpp include/latqmc.h
	mkdir -p $(@D)
	$(CXX) $(CPP_TEST_FLAGS) -Wno-sign-conversion -c $< -o $@

test-cpp: library $(CPP_TEST_OBJECTS)
	$(CXX) -std=c++11 $(WARNINGS) -fsyntax-only -x c++ include/latqmc.h
	$(CXX) -std=c++20 $(WARNINGS) -fsyntax-only -x c++ include/latqmc.hpp
	$(CXX) $(CPP_TEST_FLAGS) $(CPP_TEST_OBJECTS) -o $(BINDINGS)/cpp/tests $(LINK_LATQMC)
	cd $(BINDINGS)/cpp && ./tests
	rm -f $(BINDINGS)/cpp/docs*
	$(CODE_BLOCKS) -v language=cpp -v prefix=$(BINDINGS)/cpp/docs -v suffix=.cpp docs/cpp.md
	set -e; for source in $(BINDINGS)/cpp/docs*.cpp; do \
	    $(CXX) $(CPP_TEST_FLAGS) $$source -o $${source%.cpp} $(LINK_LATQMC); \
	    (cd $(BINDINGS)/cpp && $${source%.cpp}); \
	done
