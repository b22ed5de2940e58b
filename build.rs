//! Generates `latqmc.h` into `OUT_DIR` and sets the link flags that every build needs.

use std::{env, path::PathBuf};

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_else(|_| panic!("cargo sets {name}"))
}

fn main() {
    println!("cargo::rerun-if-changed=src/ffi");
    println!("cargo::rerun-if-changed=cbindgen.toml");

    let mut config = cbindgen::Config::from_file("cbindgen.toml").expect("cbindgen.toml is valid");
    let mut version = format!("\n#define LATQMC_VERSION \"{}\"", variable("CARGO_PKG_VERSION"));
    for part in ["MAJOR", "MINOR", "PATCH"] {
        let number = variable(&format!("CARGO_PKG_VERSION_{part}"));
        version += &format!("\n#define LATQMC_VERSION_{part} {number}");
    }
    config.after_includes = Some(version);

    let header = PathBuf::from(variable("OUT_DIR")).join("latqmc.h");
    cbindgen::Builder::new()
        .with_config(config)
        .with_src("src/ffi/mod.rs")
        .generate()
        .expect("src/ffi parses")
        .write_to_file(&header);

    // The tests compile C for the same target and compare the committed header with this one.
    println!("cargo::rustc-env=LATQMC_GENERATED_HEADER={}", header.display());
    println!("cargo::rustc-env=LATQMC_TARGET={}", variable("TARGET"));
    println!("cargo::rustc-env=LATQMC_HOST={}", variable("HOST"));

    // dlclose must not unmap code under a worker thread. macOS never unloads an image that has
    // thread-local variables.
    let unix = env::var("CARGO_CFG_UNIX").is_ok();
    if unix && variable("CARGO_CFG_TARGET_VENDOR") != "apple" {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-z,nodelete");
    }
}
