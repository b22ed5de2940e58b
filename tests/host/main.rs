//! The library inside a hostile host process. Each test is a C program, which says at its top what
//! it does. They rely on glibc and on Linux's limits.

#![cfg(all(target_os = "linux", target_env = "gnu"))]
#![allow(unsafe_code, clippy::undocumented_unsafe_blocks)]

#[path = "../support/mod.rs"]
mod support;

use std::process::Command;
use support::c_program::{
    Linkage, build, build_with, in_project, library_folder, numbers, output_of, scratch,
};

fn program(name: &str, linkage: Linkage) -> Command {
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
fn no_function_minds_the_floating_point_modes() {
    assert_eq!(output_of(&mut program("modes", Linkage::Shared)), "ok\n");
}

#[test]
fn workers_leave_the_core_that_open_mp_binds_but_not_the_process() {
    let source = in_project("tests/host/bound.c");
    let run = |cores: &str, bind: &str| {
        let mut command = build_with(&source, Linkage::Shared, &["-fopenmp"]);
        command.env_remove("LATQMC_THREADS").env_remove("OMP_NUM_THREADS");
        output_of(command.env("OMP_PROC_BIND", bind).arg(cores))
    };
    let all = run("all", "false");
    let [main, threads, worker] = numbers(all.trim())[..] else { panic!("{all}") };
    assert!(main > 1.0 && worker == main, "this needs two cores");
    assert_eq!(run("all", "true"), format!("1 {threads} {worker}\n"));
    assert_eq!(run("one", "true"), "1 1 1\n");
}

/// Not among the quick tests, which need only a C compiler.
#[test]
fn slow_llvms_open_mp_is_not_made_to_bind_the_caller() {
    let source = in_project("tests/host/bound.c");
    let run = |cores: &str, bind: &str| {
        let mut command =
            build_with(&source, Linkage::Shared, &["-Wl,--no-as-needed", "-l:libomp.so.5"]);
        command.env_remove("LATQMC_THREADS").env_remove("OMP_NUM_THREADS");
        output_of(command.env("OMP_PROC_BIND", bind).arg(cores))
    };
    let free = run("early", "false");
    assert_eq!(run("early", "true"), free);
    assert_eq!(run("part", "true"), free);
    assert_eq!(run("all", "true"), format!("1 {}", free.split_once(' ').unwrap().1));
}

#[test]
fn ranks_on_one_node_share_its_cores() {
    let cpus = std::thread::available_parallelism().unwrap().get();
    for (name, value, ranks) in [
        ("OMPI_COMM_WORLD_LOCAL_SIZE", "2", 2),
        ("MPI_LOCALNRANKS", "5000", 5000),
        ("MPI_LOCALNRANKS", "0", 1),
        ("SLURM_STEP_TASKS_PER_NODE", "1(x2),2", 2),
        ("SLURM_STEP_TASKS_PER_NODE", "2,1(x4)", 1),
    ] {
        let mut command = program("threads", Linkage::Shared);
        command.env_remove("LATQMC_THREADS").env_remove("OMP_NUM_THREADS");
        command.env(name, value).env("SLURM_NODEID", "2");
        assert_eq!(output_of(&mut command), (cpus / ranks).max(1).to_string());
    }
}

#[test]
fn ranks_keep_the_cores_that_they_were_given() {
    let ranks = program("ranks", Linkage::Shared);
    let slurm = "SLURM_NODEID=0 SLURM_STEP_TASKS_PER_NODE=4";
    // This process is the launcher, and each `:` keeps a shell between it and the rank.
    for (variables, script, threads) in [
        ("OMPI_COMM_WORLD_LOCAL_SIZE=4", "exec \"$0\" 4", "4"),
        ("OMPI_COMM_WORLD_LOCAL_SIZE=4", "\"$0\" 4; :", "4"),
        ("MPI_LOCALNRANKS=4", "sh -c '\"$0\" 4; :' \"$0\"; :", "4"),
        ("MPI_LOCALNRANKS=8", "\"$0\" 16; :", "2"),
        (slurm, "\"$0\" 4; :", "4"),
        // The shell is the launcher here, and has only 4 cores itself.
        ("", "MPI_LOCALNRANKS=2 \"$0\" 4; :", "2"),
        ("", &format!("{slurm} SLURM_CPUS_PER_TASK=4 \"$0\" 4; :"), "4"),
        ("SLURM_CPUS_PER_TASK=3", "\"$0\" 16", "3"),
        ("SLURM_CPUS_PER_TASK=8", "\"$0\" 4", "4"),
        ("SLURM_CPUS_PER_TASK=16 MPI_LOCALNRANKS=8", "\"$0\" 16", "2"),
    ] {
        let mut shell = Command::new("/bin/sh");
        shell.env_clear().env("LAUNCHER", std::process::id().to_string());
        shell.envs(ranks.get_envs().filter_map(|(name, value)| Some((name, value?))));
        shell.envs(variables.split(' ').filter_map(|variable| variable.split_once('=')));
        shell.args(["-c", script]).arg(ranks.get_program());
        assert_eq!(output_of(&mut shell), threads, "{variables} {script}");
    }
}

#[test]
fn a_save_respects_links_owners_and_read_only_files() {
    assert_eq!(output_of(&mut program("saves", Linkage::Shared)), "ok\n");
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
