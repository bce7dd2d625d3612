//! Imports run one way, as docs/architecture.md draws them. Cargo sees to that between crates.

use crate::checkout::in_checkout;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// For each module, the others beside it that it names.
type Imports = BTreeMap<String, BTreeSet<String>>;

/// The source files at or under `path`, but for tests.
fn sources(path: &Path) -> Vec<PathBuf> {
    match path.read_dir() {
        _ if path.file_stem().is_some_and(|stem| stem == "tests") => Vec::new(),
        Ok(entries) => entries
            .flat_map(|entry| sources(&entry.unwrap().path()))
            .collect(),
        Err(_) if path.extension().is_some_and(|extension| extension == "rs") => {
            vec![path.to_owned()]
        }
        Err(_) => Vec::new(),
    }
}

/// The first name of each path that follows `prefix`, also within braces.
fn named_after(code: &str, prefix: &str) -> Vec<String> {
    let first_name = |path: &str| {
        String::from_iter(
            path.trim()
                .chars()
                .take_while(|&c| c.is_alphanumeric() || c == '_'),
        )
    };
    let paths = code
        .split(prefix)
        .skip(1)
        .flat_map(|rest| match rest.strip_prefix('{') {
            Some(list) => list.split(';').next().unwrap().split(',').collect(),
            None => vec![rest],
        });
    paths.map(first_name).collect()
}

/// Of the modules in `folder`, whose paths start with `prefix`.
fn imports(folder: &str, prefix: &str) -> Imports {
    let folder = in_checkout(folder);
    let mut imports = Imports::new();
    for file in sources(&folder) {
        let top = Path::new(file.strip_prefix(&folder).unwrap().iter().next().unwrap());
        let module = top.file_stem().unwrap().to_str().unwrap();
        let text = fs::read_to_string(&file).unwrap();
        let lines = text.lines().take_while(|&line| line != "mod tests {");
        let code = String::from_iter(lines.flat_map(|line| line.split("//").take(1)));
        let mut named = named_after(&code, prefix);
        if file.parent() == Some(&folder) || file == folder.join(module).join("mod.rs") {
            named.extend(named_after(&code, "use super::"));
        }
        let others = named.into_iter().filter(|name| name != module);
        imports.entry(module.to_owned()).or_default().extend(others);
    }
    imports
}

/// Takes away modules that import none of the rest, until only circles and their users are left.
fn assert_no_circle(mut imports: Imports) {
    while let Some((leaf, _)) = imports
        .iter()
        .find(|(_, named)| !named.iter().any(|name| imports.contains_key(name)))
    {
        imports.remove(&leaf.clone());
    }
    assert!(imports.is_empty(), "there is a circle among {imports:#?}");
}

/// No module of `layers` may import one of its own layer or a later one.
fn assert_layers(imports: Imports, layers: &[&[&str]]) {
    for (at, layer) in layers.iter().enumerate() {
        for (module, later) in layer.iter().flat_map(|module| {
            layers[at..]
                .concat()
                .into_iter()
                .map(move |later| (module, later))
        }) {
            assert!(
                !imports[*module].contains(later),
                "{module} imports {later}"
            );
        }
    }
    assert_no_circle(imports);
}

#[test]
fn the_hardware_is_in_layers() {
    let imports = imports("hdl/src", "crate::");
    assert!(imports["tops"].contains("core"));
    assert_layers(
        imports,
        &[
            &["parts"],
            &["core"],
            &["bus", "console"],
            &["boards"],
            &["tops"],
        ],
    );
}

#[test]
fn the_core_is_in_layers() {
    let imports = imports("hdl/src/core", "crate::core::");
    assert!(imports["machine"].contains("isa"));
    assert_layers(
        imports,
        &[&["isa"], &["microprogram"], &["machine"], &["trace"]],
    );
}

#[test]
fn the_command_has_no_circle() {
    let imports = imports("src", "crate::");
    assert!(imports["commands"].contains("report"));
    assert_layers(imports, &[&["report"], &["calc"], &["commands"], &["cli"]]);
}
