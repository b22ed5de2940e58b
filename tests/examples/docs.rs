//! Builds and runs each C block of the docs, and follows each link. A `text` block after a program
//! is its output.

use crate::support::c_program::{Linkage, build, in_project, output_of, scratch};
use std::fs;
use std::path::PathBuf;

fn pages() -> Vec<(PathBuf, String)> {
    let docs = fs::read_dir(in_project("docs")).unwrap().map(|entry| entry.unwrap().path());
    let paths = docs.filter(|path| path.is_file()).chain([in_project("README.md")]);
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

#[test]
fn programs_print_what_the_docs_say() {
    let mut programs = 0;
    for (path, page) in pages() {
        let blocks: Vec<_> = page.split("```").skip(1).step_by(2).collect();
        for (k, block) in blocks.iter().enumerate() {
            let Some(code) = block.strip_prefix("c\n") else { continue };
            let source = scratch(&format!("docs-{}-{k}.c", path.file_stem().unwrap().display()));
            fs::write(&source, code).unwrap();
            let output = output_of(build(&source, Linkage::Shared).current_dir(scratch("")));
            let shown = blocks.get(k + 1).and_then(|next| next.strip_prefix("text\n"));
            assert_eq!(Some(output.as_str()), shown, "{}", source.display());
            programs += 1;
        }
    }
    assert!(programs >= 8, "only {programs} programs were found");
}

fn anchor(heading: &str) -> String {
    let kept = heading.chars().filter(|&c| c.is_alphanumeric() || " -_".contains(c));
    kept.collect::<String>().trim().to_lowercase().replace(' ', "-")
}

#[test]
fn links_lead_somewhere() {
    for (path, page) in pages() {
        let prose: String = page.split("```").step_by(2).collect();
        for link in prose.split("](").skip(1).map(|rest| rest.split(')').next().unwrap()) {
            let (file, section) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let has_section = || {
                let text = fs::read_to_string(&target).unwrap();
                text.lines().any(|line| line.starts_with('#') && anchor(line) == section)
            };
            let found = target.exists() && (section.is_empty() || has_section());
            assert!(found, "{}: {link}", path.display());
        }
    }
}
