//! No modules import each other in a circle, at any depth of `src`.

use crate::support::c_program::in_project;
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

/// An import between two modules with the same parent, or anything inside them.
type Edges = BTreeSet<(String, String)>;

/// The paths in a `use` declaration.
fn paths(tree: &str) -> Vec<String> {
    match tree.split_once('{') {
        Some((stem, leaves)) => leaves.split(',').map(|leaf| format!("{stem}{leaf}")).collect(),
        None => vec![tree.into()],
    }
}

fn add_imports(source: &str, module: &[&str], edges: &mut Edges) {
    let trees = source.split("use ").skip(1).filter_map(|rest| rest.split(';').next());
    for path in trees.flat_map(|tree| paths(&tree.replace([' ', '\n'], ""))) {
        let mut target = module.to_vec();
        for part in path.trim_end_matches('}').split("::") {
            match part {
                "crate" => target.clear(),
                "super" => drop(target.pop()),
                _ => target.push(part),
            }
        }
        if let Some(fork) = module.iter().zip(&target).position(|(a, b)| a != b) {
            edges.insert((module[..=fork].join("::"), target[..=fork].join("::")));
        }
    }
}

fn walk(folder: &Path, parent: &[&str], edges: &mut Edges) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let module = if name == "mod" { parent.to_vec() } else { [parent, &[name]].concat() };
        if path.is_dir() {
            walk(&path, &module, edges);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            add_imports(&fs::read_to_string(&path).unwrap(), &module, edges);
        }
    }
}

/// What is left after every import that cannot be on a circle has been taken away.
fn circles(mut edges: Edges) -> Edges {
    loop {
        let all = edges.clone();
        edges.retain(|(from, to)| {
            all.iter().any(|e| e.0 == *to) && all.iter().any(|e| e.1 == *from)
        });
        if edges.len() == all.len() {
            return edges;
        }
    }
}

#[test]
fn imports_have_no_circles() {
    let mut edges = Edges::new();
    walk(&in_project("src"), &[], &mut edges);
    assert_eq!(circles(edges.clone()), Edges::new());
    add_imports(
        "use crate::integrate::{drive::Team};",
        &["integrate", "pass", "tally"],
        &mut edges,
    );
    assert!(!circles(edges).is_empty());
}
