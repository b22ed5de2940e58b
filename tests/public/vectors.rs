use crate::public;
use crate::support::*;
use latqmc::ffi::*;

#[test]
fn published_vectors_load_whole() {
    let files = [
        ("CKN_250_20.txt", 250, 20),
        ("exod2_base2_m20.txt", 600, 20),
        ("mps.exod2_base2_m20.txt", 600, 20),
        ("kuo.lattice-32001-1024-1048576.3600.txt", 3600, 20),
        ("kuo.lattice-33002-1024-1048576.9125.txt", 9125, 20),
        ("lattice-39102-1024-1048576.3600.txt", 3600, 20),
        ("latnetbuilder_test_lat_output.txt", 100, 16),
        ("latnetbuilder_test_lat_embedded_output.txt", 100, 16),
    ];
    for (name, dim, bits) in files {
        let path = public("vectors").join(name);
        // In every layout the components end the last lines.
        let text = std::fs::read_to_string(&path).unwrap();
        let lines: Vec<_> = text.lines().collect();
        let z: Vec<u64> = lines[lines.len() - dim..]
            .iter()
            .map(|line| line.split_whitespace().last().unwrap().parse().unwrap())
            .collect();
        let lattice = Lattice::make(load(&path, 0, 0));
        assert_eq!((lattice.size(), &lattice.vector()), (1 << bits, &z), "{name}");
        assert!(
            Lattice::make(load(&path, 7, 1024))
                .vector()
                .into_iter()
                .eq(z[..7].iter().map(|z| z % 1024))
        );
    }
}

#[test]
fn one_dimension_too_many_gives_both_numbers() {
    let path = public("vectors/mps.exod2_base2_m20.txt");
    refuses(
        LATQMC_INVALID_ARGUMENT,
        "dim = 601 was asked for, but the file has only 600",
        load(&path, 601, 0),
    );
}

#[test]
fn older_latnet_builder_files_hold_the_vector_of_the_newer() {
    let newer = Lattice::make(load(&public("vectors/latnetbuilder_test_lat_output.txt"), 0, 0));
    for name in ["latnetbuilder_older_output.txt", "latnetbuilder_older_outputMachine.txt"] {
        let older = Lattice::make(load(&public("more_vectors").join(name), 0, 0));
        assert_eq!((older.size(), older.vector()), (65536, newer.vector()), "{name}");
    }
}
