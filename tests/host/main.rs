//! The library inside a hostile host process. Each test is a C program, which says at its top what
//! it does. They rely on glibc and on Linux's limits.

#![cfg(all(target_os = "linux", target_env = "gnu"))]
#![allow(unsafe_code, clippy::undocumented_unsafe_blocks)]

#[path = "../support/mod.rs"]
mod support;

mod header;

use std::process::Command;
use support::c_program::{Linkage, build, in_project, library_folder, output_of, scratch};

const HEADER: &str = include_str!("../../include/latqmc.h");

fn program(name: &str, linkage: Linkage) -> Command {
    static TABLE: std::sync::Once = std::sync::Once::new();
    TABLE.call_once(|| std::fs::write(scratch("functions.h"), header::table(HEADER)).unwrap());
    let mut command = build(&in_project(&format!("tests/host/{name}.c")), linkage);
    command.current_dir(scratch(""));
    command
}

#[track_caller]
fn passes(name: &str) {
    for linkage in [Linkage::Shared, Linkage::Static] {
        assert_eq!(output_of(&mut program(name, linkage)), "ok\n");
    }
}

#[test]
fn every_function_survives_hostile_arguments() {
    let sources = std::fs::read_dir(in_project("src/ffi")).unwrap();
    let texts = sources.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap());
    let exported: usize = texts.map(|text| text.matches("#[unsafe(no_mangle)]").count()).sum();
    let output = output_of(&mut program("sweep", Linkage::Shared));
    assert!(output.ends_with(&format!(" of {exported} functions\nok\n")), "{output}");
}

#[test]
fn every_function_survives_a_full_heap() {
    // Set only so that the first calls have variables to read; neither changes what is tested.
    let mut command = program("starved", Linkage::Shared);
    let output = output_of(command.env("LATQMC_SIMD", "avx512").env("LATQMC_THREADS", "2"));
    assert_eq!(output, "ok\n");
}

#[test]
fn limits_hold_in_a_small_address_space() {
    assert_eq!(output_of(&mut program("limits", Linkage::Shared)), "ok\n");
}

#[test]
fn work_goes_on_without_threads() {
    passes("no_threads");
}

#[test]
fn forked_children_start_their_own_pools() {
    passes("fork");
}

#[test]
fn threads_share_handles() {
    passes("crowd");
}

#[test]
fn callbacks_may_call_the_library() {
    passes("nested");
}

#[test]
fn the_library_can_be_loaded_and_unloaded() {
    // The program refers to no symbol, so the static library adds nothing to it.
    let mut command = program("reload", Linkage::Static);
    assert_eq!(output_of(command.arg(library_folder().join("liblatqmc.so"))), "ok\n");
}

#[test]
fn the_default_thread_count_follows_the_environment() {
    let mut command = program("threads", Linkage::Shared);
    let cpus = std::thread::available_parallelism().unwrap().to_string();
    for (own, open_mp, expected) in [
        ("5", "7", "5"),
        ("", "7", "7"),
        ("0", "6,2", "6"),
        ("many", "-3", &cpus),
        ("100000", "", "1024"),
    ] {
        command.env("LATQMC_THREADS", own).env("OMP_NUM_THREADS", open_mp);
        assert_eq!(output_of(&mut command), expected);
    }
}
