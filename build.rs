//! Generates `latqmc.h` into `OUT_DIR` and sets the link flags that every build needs.

use cbindgen::{Builder, Config};
use std::{env, fs, path::PathBuf};

const OPEN_C: &str = "#ifdef __cplusplus\nextern \"C\" {\n#endif";
const CLOSE_C: &str = "#ifdef __cplusplus\n}  // extern \"C\"\n#endif";

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_else(|_| panic!("cargo sets {name}"))
}

fn render(builder: Builder) -> String {
    let mut text = Vec::new();
    builder.generate().expect("src/ffi parses").write(&mut text);
    String::from_utf8(text).expect("cbindgen writes UTF-8")
}

fn version() -> String {
    let mut defines = format!("#define LATQMC_VERSION \"{}\"", variable("CARGO_PKG_VERSION"));
    for part in ["MAJOR", "MINOR", "PATCH"] {
        let number = variable(&format!("CARGO_PKG_VERSION_{part}"));
        defines += &format!("\n#define LATQMC_VERSION_{part} {number}");
    }
    defines
}

/// A module's title, which is its first line, and its declarations, unless it exports nothing.
fn section(module: &str, config: &Config) -> Option<(String, String)> {
    let path = format!("src/ffi/{module}.rs");
    let mut bare = config.clone();
    (bare.header, bare.include_guard, bare.sys_includes) = (None, None, Vec::new());
    let declarations = render(Builder::new().with_config(bare).with_src(&path));
    if declarations.trim().is_empty() {
        return None;
    }
    let source = fs::read_to_string(&path).expect("the module is readable");
    let title = source.lines().next().and_then(|line| line.strip_prefix("//! ")?.strip_suffix('.'));
    let title = title.unwrap_or_else(|| panic!("{path} must open with a title of one line"));
    Some((title.into(), declarations.trim().into()))
}

/// cbindgen sorts declarations by kind, so it is given one module at a time.
fn header() -> String {
    let mut config = Config::from_file("cbindgen.toml").expect("cbindgen.toml is valid");
    let root = fs::read_to_string("src/ffi/mod.rs").expect("src/ffi/mod.rs is readable");
    let modules = root.lines().filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';'));
    let (mut contents, mut body) = (String::new(), String::new());
    let rule = "=".repeat(94);
    for ((title, declarations), number) in modules.filter_map(|m| section(m, &config)).zip(1..) {
        contents += &format!(" * {number:2}. {title}\n");
        body += &format!("/* {rule}\n * {number}. {title}\n * {rule} */\n\n{declarations}\n\n");
    }
    config.header = config.header.map(|rules| format!("{rules}\n\n/* Contents\n *\n{contents} */"));
    config.after_includes = Some(format!("\n{}\n\n{OPEN_C}\n\n{body}{CLOSE_C}", version()));
    render(Builder::new().with_config(config))
}

fn main() {
    println!("cargo::rerun-if-changed=src/ffi");
    println!("cargo::rerun-if-changed=cbindgen.toml");

    let path = PathBuf::from(variable("OUT_DIR")).join("latqmc.h");
    fs::write(&path, header()).expect("OUT_DIR is writable");

    // The tests compile C for the same target and compare the committed header with this one.
    println!("cargo::rustc-env=LATQMC_GENERATED_HEADER={}", path.display());
    println!("cargo::rustc-env=LATQMC_TARGET={}", variable("TARGET"));
    println!("cargo::rustc-env=LATQMC_HOST={}", variable("HOST"));

    // dlclose must not unmap code under a worker thread. macOS never unloads an image that has
    // thread-local variables.
    let unix = env::var("CARGO_CFG_UNIX").is_ok();
    if unix && variable("CARGO_CFG_TARGET_VENDOR") != "apple" {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-z,nodelete");
    }
}
