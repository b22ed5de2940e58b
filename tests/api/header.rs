use crate::support::c_program::{compiler, in_project, output_of};
use std::fs;

#[test]
fn committed_header_is_current() {
    let generated = fs::read_to_string(env!("LATQMC_GENERATED_HEADER")).unwrap();
    let path = in_project("include/latqmc.h");
    if std::env::var_os("LATQMC_WRITE_HEADER").is_some() {
        fs::write(&path, &generated).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == generated, "run `make header`");
}

/// `make test` needs no C++ compiler, so the C++ binding's tests compile the header as C++.
#[test]
fn header_is_c99() {
    output_of(
        compiler()
            .args(["-std=c99", "-fsyntax-only", "-x", "c"])
            .arg(in_project("include/latqmc.h")),
    );
}
