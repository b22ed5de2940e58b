.PHONY: test-mpi

# Needs Open MPI.
test-mpi:
	$(CARGO) test --release --locked --test mpi -- --test-threads=1
