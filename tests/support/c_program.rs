//! Compiles C programs against the library that cargo just built, and runs them.

use std::path::{Path, PathBuf};
use std::process::Command;

pub const WARNINGS: [&str; 4] = ["-Wall", "-Wextra", "-Wpedantic", "-Werror"];

#[derive(Clone, Copy, Debug)]
pub enum Linkage {
    Shared,
    Static,
}

pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A path in a folder for files that tests make.
pub fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

/// Cargo puts the libraries beside the test programs.
pub fn library_folder() -> PathBuf {
    std::env::current_exe().unwrap().parent().unwrap().into()
}

/// The target's C compiler, with strict warnings and the library's headers.
pub fn compiler() -> Command {
    let mut build = cc::Build::new();
    build.target(env!("LATQMC_TARGET")).host(env!("LATQMC_HOST")).opt_level(2).debug(false);
    let mut command =
        build.cargo_metadata(false).emit_rerun_if_env_changed(false).get_compiler().to_command();
    command.args(WARNINGS).arg("-I").arg(in_project("include")).arg("-I").arg(scratch(""));
    command
}

/// Standard output and standard error, once the command has succeeded.
#[track_caller]
pub fn streams_of(command: &mut Command) -> [String; 2] {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let [out, errors] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    assert!(output.status.success(), "{command:?}: {}\n{out}\n{errors}", output.status);
    [out, errors]
}

/// Standard output, once the command has succeeded with nothing on standard error.
#[track_caller]
pub fn output_of(command: &mut Command) -> String {
    let [out, errors] = streams_of(command);
    assert!(errors.is_empty(), "{command:?}: {errors}");
    out
}

/// A command that runs a program of the target, under `LATQMC_TEST_RUNNER` if that is set.
pub fn launcher(program: &Path) -> Command {
    let runner = std::env::var("LATQMC_TEST_RUNNER").unwrap_or_default();
    let mut words = runner.split_whitespace().map(Path::new).chain([program]);
    let mut command = Command::new(words.next().unwrap());
    command.args(words);
    command
}

/// Builds a C99 source file, and returns the command that runs it.
#[track_caller]
pub fn build(source: &Path, linkage: Linkage) -> Command {
    build_with(source, linkage, &[])
}

#[track_caller]
pub fn build_with(source: &Path, linkage: Linkage, flags: &[&str]) -> Command {
    let program = scratch(&format!("{}-{linkage:?}", source.file_stem().unwrap().display()));
    let (folder, mut command) = (library_folder(), compiler());
    command.arg("-std=c99").args(flags).arg(source).arg("-o").arg(&program);
    match linkage {
        Linkage::Shared => command.arg("-L").arg(&folder).arg("-llatqmc"),
        Linkage::Static => command.arg(folder.join("liblatqmc.a")),
    };
    output_of(command.args(["-lm", "-lpthread", "-ldl"]));
    let mut command = launcher(&program);
    command.env("LD_LIBRARY_PATH", &folder).env("DYLD_LIBRARY_PATH", &folder);
    command
}

/// Runs `c_examples/<name>.c` against both libraries, and returns the streams that they agree on.
#[track_caller]
pub fn example_streams(name: &str, arguments: &[&str]) -> [String; 2] {
    let source = in_project(&format!("c_examples/{name}.c"));
    let [shared, fixed] = [Linkage::Shared, Linkage::Static]
        .map(|linkage| streams_of(build(&source, linkage).args(arguments)));
    assert_eq!(shared, fixed);
    shared
}

/// The output of an example that writes nothing to standard error.
#[track_caller]
pub fn run_example(name: &str, arguments: &[&str]) -> String {
    let [out, errors] = example_streams(name, arguments);
    assert_eq!(errors, "");
    out
}

/// The numbers of each line that starts with `label` and has any.
pub fn table(output: &str, label: &str) -> Vec<Vec<f64>> {
    output
        .lines()
        .filter_map(|line| line.strip_prefix(label))
        .map(numbers)
        .filter(|row| !row.is_empty())
        .collect()
}

/// The numbers that stand as words after `label`, on the first line that starts with it.
#[track_caller]
pub fn numbers_after(output: &str, label: &str) -> Vec<f64> {
    let line = output.lines().find_map(|line| line.trim_start().strip_prefix(label));
    numbers(line.unwrap_or_else(|| panic!("no line starts with {label:?} in\n{output}")))
}

pub fn numbers(line: &str) -> Vec<f64> {
    line.split([' ', ',', ':']).filter_map(|word| word.parse().ok()).collect()
}
