use crate::support::c_program::{
    Linkage, build, in_project, numbers_after, run_example, scratch, table,
};
use std::fs;

#[test]
fn evolution_strategy() {
    let steps = table(&run_example("evolution_strategy", &[]), "");
    let start: f64 = (0..50).map(|j| 1f64.cosh().ln() * (1.0 + f64::from(j) / 50.0)).sum();
    assert!((steps[0][1] / start - 1.0).abs() < 1e-3);
    for step in &steps[1..] {
        assert!(step[1] < step[2] && step[2] < start, "{steps:?}");
    }
    assert!(steps.last().unwrap()[1] < 1e-6);
}

#[test]
fn kernel_features_on_its_own_data_slow() {
    let output = run_example("kernel_features", &[]);
    for kernel in ["Gaussian", "arccos0", "arccos1"] {
        let [default, lattice, monte_carlo] = &table(&output, kernel)[..] else {
            panic!("{output}")
        };
        assert!(
            2.0 * default[1] < lattice[1]
                && lattice[1] < monte_carlo[1]
                && default[2] < monte_carlo[2],
            "{output}"
        );
    }
}

#[test]
fn kernel_features_reads_libsvm_files() {
    let path = scratch("rows.libsvm");
    let run = |text: &str| {
        fs::write(&path, text).unwrap();
        run_example("kernel_features", &[path.to_str().unwrap(), "2"])
    };
    let output = run("+1 1:0.5 3:-1\n-1 2:2\n1 1:1 2:1 3:1\n");
    assert_eq!(numbers_after(&output, "data"), [3.0, 3.0, 2.0]);
    assert_eq!(run("# rows\r\n1\t1:5e-1 2:0 3:-1 \r\n\r\n0 2:2 # second\r\n1:1 2:1 3:1"), output);

    fs::write(&path, "1 1:0.5\n1 2:nan\n").unwrap();
    let failed = build(&in_project("c_examples/kernel_features.c"), Linkage::Shared)
        .arg(&path)
        .output()
        .unwrap();
    assert!(
        failed.status.code() == Some(1)
            && String::from_utf8_lossy(&failed.stderr).contains("line 2")
    );
}
