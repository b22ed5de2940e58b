# make test-cpp       the C++ header, under sanitizers
# make test-octave    the MEX file and its package; needs Octave and mkoctfile
# make test-julia     the Julia package and its page; needs Julia and Python
# make test-bindings  C++, Octave and Julia
# make julia-layer    the same as make generated
# make test-mex-mingw compile the MEX sources for Windows; needs mkoctfile and MinGW

BINDINGS := $(abspath $(BUILD)/bindings)
CODE_BLOCKS := awk -f tests/bindings/code_blocks.awk
COVERS := sh tests/bindings/covers.sh $(EXPORTS)
# The interpreters give the library no callbacks.
NO_CALLBACKS := set_progress|set_workers|integrate|integrator_(run|resume)_distributed

.PHONY: test-bindings test-cpp test-octave test-mex-mingw test-julia julia-layer
test-bindings: test-cpp test-octave test-julia

CPP_TEST_FLAGS := -std=c++17 $(WARNINGS) -Wshadow -Wconversion -g -pthread -Iinclude \
    -fsanitize=address,undefined -fno-sanitize-recover=all
CPP_HEADERS := include/latqmc.hpp $(wildcard include/latqmc/*.hpp)
CPP_TEST_OBJECTS := $(patsubst tests/bindings/%.cpp,$(BINDINGS)/%.o,$(wildcard tests/bindings/cpp/*.cpp))

$(BINDINGS)/cpp/one_call.o: tests/bindings/reference/one_call.h
$(BINDINGS)/cpp/%.o: tests/bindings/cpp/%.cpp tests/bindings/cpp/check.hpp $(CPP_HEADERS) include/latqmc.h
	mkdir -p $(@D)
	$(CXX) $(CPP_TEST_FLAGS) -Wno-sign-conversion -c $< -o $@

test-cpp: library $(CPP_TEST_OBJECTS)
	$(COVERS) none $(CPP_HEADERS)
	$(CXX) -std=c++11 $(WARNINGS) -fsyntax-only -x c++ include/latqmc.h
	$(CXX) -std=c++20 $(WARNINGS) -fsyntax-only -x c++ include/latqmc.hpp
	$(CXX) -std=c++17 $(WARNINGS) -fsyntax-only -x c++ $(CPP_HEADERS)
	$(CXX) $(CPP_TEST_FLAGS) $(CPP_TEST_OBJECTS) -o $(BINDINGS)/cpp/tests $(LINK_LATQMC)
	cd $(BINDINGS)/cpp && ./tests
	rm -f $(BINDINGS)/cpp/docs*
	$(CODE_BLOCKS) -v language=cpp -v prefix=$(BINDINGS)/cpp/docs -v suffix=.cpp docs/cpp.md
	set -e; for source in $(BINDINGS)/cpp/docs*.cpp; do \
	    $(CXX) $(CPP_TEST_FLAGS) $$source -o $${source%.cpp} $(LINK_LATQMC); \
	    (cd $(BINDINGS)/cpp && $${source%.cpp}); \
	done

OCTAVE ?= octave-cli
RUN_OCTAVE = cd $(BINDINGS)/octave && $(OCTAVE) --norc --no-history --quiet \
    --path $(abspath bindings/matlab) --path $(abspath tests/bindings/octave)
OCTAVE_TESTS := $(basename $(notdir $(wildcard tests/bindings/octave/test_*.m)))
CHECK_MEX = -std=c99 $(WARNINGS) -fsyntax-only -Iinclude \
    -isystem $$(mkoctfile -p OCTINCLUDEDIR) bindings/matlab/src/*.c
AS_MATLAB := -isystem tests/bindings/octave/as_matlab

# Each test has an interpreter of its own, which must also exit cleanly.
test-octave: library
	$(COVERS) '$(NO_CALLBACKS)|search_free' bindings/matlab/src/*.c
	$(CC) $(AS_MATLAB) $(CHECK_MEX)
	mkdir -p $(BINDINGS)/octave
	rm -f $(BINDINGS)/octave/*.latqmc*
	export CFLAGS='-std=c99 -O2 $(WARNINGS)'; $(RUN_OCTAVE) \
	    --eval "latqmc_build('$(abspath include)', '$(abspath $(BUILD)/lib)', pwd)"
	$(CODE_BLOCKS) -v language=matlab docs/matlab.md > $(BINDINGS)/octave/test_docs.m
	set -e; for test in $(OCTAVE_TESTS) test_docs; do echo $$test; ($(RUN_OCTAVE) --eval $$test); done

test-mex-mingw:
	x86_64-w64-mingw32-gcc $(CHECK_MEX)
	x86_64-w64-mingw32-gcc $(AS_MATLAB) $(CHECK_MEX)

JULIA ?= julia
JULIA_LAYER := bindings/julia/src/generated.jl

julia-layer: generated

test-julia: library test-generated
	$(COVERS) none $(JULIA_LAYER)
	$(COVERS) '$(NO_CALLBACKS)' $(filter-out $(JULIA_LAYER),$(wildcard bindings/julia/src/*.jl))
	JULIA='$(JULIA)' tests/bindings/julia/run.sh $(abspath $(BUILD)/lib/$(SHARED)) $(BINDINGS)/julia
