//! Tests on third-party files, read in place from the folder that `LATQMC_PUBLIC_DATA` names.

#![allow(unsafe_code, clippy::undocumented_unsafe_blocks)]

#[path = "../support/mod.rs"]
mod support;

mod dna;
mod merits;
mod probabilities;
mod vectors;

fn public(name: &str) -> std::path::PathBuf {
    std::path::Path::new(
        &std::env::var_os("LATQMC_PUBLIC_DATA").expect("LATQMC_PUBLIC_DATA is set"),
    )
    .join(name)
}
