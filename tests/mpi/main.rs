//! `latqmc_mpi.h` and `latqmc_mpi.f90` under Open MPI's compilers and `mpirun`.

#![allow(unsafe_code, clippy::undocumented_unsafe_blocks)]

#[path = "../support/mod.rs"]
mod support;

use latqmc::ffi::*;
use std::path::{Path, PathBuf};
use std::process::Command;
use support::c_program::{WARNINGS, in_project, library_folder, numbers_after, output_of, scratch};
use support::integration::Integrator;
use support::{assert_close, ok, reference};

fn build(source: &str) -> PathBuf {
    build_with("mpicc", source)
}

fn build_with(compiler: &str, source: &str) -> PathBuf {
    let program = scratch(&source.replace(['/', '.'], "-"));
    let mut command = Command::new(compiler);
    command
        .args(["-std=c99", "-O2"])
        .args(WARNINGS)
        .arg("-I")
        .arg(in_project("include"))
        .arg(in_project(source));
    output_of(
        command
            .arg(library_folder().join("liblatqmc.a"))
            .args(["-lm", "-lpthread", "-ldl", "-o"])
            .arg(&program),
    );
    program
}

/// All ranks run on this machine, and talk through shared memory.
fn mpirun(ranks: u32, program: &Path) -> String {
    mpirun_with(ranks, program, &[])
}

fn mpirun_with(ranks: u32, program: &Path, arguments: &[String]) -> String {
    let options = "--allow-run-as-root --oversubscribe --timeout 120 --mca btl self,vader --mca btl_vader_single_copy_mechanism none -n";
    output_of(
        Command::new("mpirun")
            .args(options.split(' '))
            .arg(ranks.to_string())
            .arg(program)
            .args(arguments),
    )
}

#[test]
fn any_number_of_ranks_gives_the_bits_of_one_process() {
    let alone = Integrator::with_tolerance(100, 1, 0.0, 1e-8);
    ok(alone.run_scalar(reference::paper_function));
    let (value, error) = alone.result()[0];
    assert_close(value, reference::paper_integral(100), 1e-8);
    let program = build("c_examples/mpi/integral.c");
    for ranks in [1, 2, 3, 8] {
        assert_eq!(
            numbers_after(&mpirun(ranks, &program), "integral"),
            [value, error, alone.evaluations() as f64]
        );
    }

    // Given the checkpoint of a job that ran out of time, the example finishes it.
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("run").display().to_string();
    let path = std::ffi::CString::new(file.clone()).unwrap();
    let saved = || std::fs::read(&file).unwrap();
    let stopped = Integrator::with_tolerance(100, 1, 0.0, 1e-8);
    ok(unsafe { latqmc_integrator_set_checkpoint(stopped.0, path.as_ptr(), 60.0) });
    ok(unsafe { latqmc_integrator_set_time_limit(stopped.0, 0.0) });
    assert_eq!(stopped.run_scalar(reference::paper_function), LATQMC_TIMED_OUT);
    let unfinished = saved();
    let output = mpirun_with(3, &program, std::slice::from_ref(&file));
    assert_eq!(numbers_after(&output, "integral"), [value, error, alone.evaluations() as f64]);
    assert_ne!(saved(), unfinished);
    assert_eq!(folder.path().read_dir().unwrap().count(), 1, "the run was set aside");
}

#[test]
fn fortran_runs_on_either_kind_of_communicator() {
    let folder = tempfile::tempdir().unwrap();
    let sources = ["include/latqmc.f90", "include/latqmc_mpi.f90", "tests/mpi/communicators.f90"];
    let strict = "-std=f2018 -Wall -Wextra -pedantic -Werror -fcheck=all";
    output_of(
        Command::new("mpifort")
            .current_dir(folder.path())
            .args(strict.split(' '))
            .args(["-Wno-unused-dummy-argument", "-Wno-compare-reals"])
            .args(sources.map(in_project))
            .arg(library_folder().join("liblatqmc.a"))
            .args(["-lm", "-lpthread", "-ldl", "-o", "program"]),
    );
    assert_eq!(mpirun(3, &folder.path().join("program")), "ok\n");
}

#[test]
fn a_failure_on_one_rank_is_every_ranks_status() {
    let statuses = [
        LATQMC_OK,
        LATQMC_CANCELLED,
        LATQMC_NOT_FINITE,
        LATQMC_INVALID_ARGUMENT,
        LATQMC_INVALID_ARGUMENT,
    ];
    let line = statuses.map(|status| status.to_string()).join(" ") + "\n";
    assert_eq!(mpirun(3, &build("tests/mpi/failures.c")), line.repeat(3));
}

#[test]
fn a_communicator_from_a_session_works() {
    let program = build_with("mpicc.mpich", "tests/mpi/session.c");
    let mut command = Command::new("mpirun.mpich");
    let output = output_of(command.args(["-launcher", "fork", "-n", "2"]).arg(program));
    // The ranks' line ends can come in any order.
    assert_eq!(output.replace('\n', ""), "okok");
}

#[test]
fn unbound_ranks_share_the_cores() {
    let (program, cpus) = (build("tests/host/threads.c"), std::thread::available_parallelism());
    let options = "--allow-run-as-root --oversubscribe --bind-to none -n 2";
    let mut command = Command::new("mpirun");
    command.env_remove("LATQMC_THREADS").env_remove("OMP_NUM_THREADS");
    let each = (cpus.unwrap().get() / 2).max(1).to_string();
    assert_eq!(output_of(command.args(options.split(' ')).arg(program)), each.repeat(2));
}

#[test]
fn a_run_goes_on_from_its_checkpoint_on_other_ranks() {
    let (program, file) = (build("tests/mpi/restart.c"), scratch("ranks.latqmc"));
    let run = |ranks: u32, blocks: u32| {
        let arguments = [file.display().to_string(), blocks.to_string()];
        mpirun_with(ranks, &program, &arguments)
    };
    let _absent_at_first = std::fs::remove_file(&file);
    let expected = run(1, u32::MAX);
    std::fs::remove_file(&file).unwrap();
    for (ranks, blocks) in [(8, 5), (3, 30), (1, 50), (5, 40)] {
        assert_eq!(run(ranks, blocks), "stopped\n");
    }
    assert_eq!(run(2, u32::MAX), expected);
}
