.PHONY: test-mpi

# Needs Open MPI and gfortran.
test-mpi:
	$(CARGO) test --release --locked --test mpi -- --test-threads=1
