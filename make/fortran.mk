# make test-fortran  the Fortran module, as installed; needs gfortran and pkg-config

GFORTRAN ?= gfortran

.PHONY: test-fortran
test-fortran: library
	MAKE='$(MAKE)' GFORTRAN='$(GFORTRAN)' tests/bindings/fortran/run.sh
