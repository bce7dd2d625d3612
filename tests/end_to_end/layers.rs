//! Imports run one way, as docs/architecture.md draws them. Cargo sees to that between crates.

use crate::checkout::in_checkout;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// For each module of a folder, the others beside it that it names.
type Imports = BTreeMap<String, BTreeSet<String>>;
/// The names from a crate's root to an item.
type ItemPath = Vec<String>;

/// The modules at the top of each crate, and of the core. One may import only from the layers
/// before its own, which end at a `|`.
const LAYERS: &[(&str, &str)] = &[
    ("model/src", "class error | format | names shim | eight_modes flags mode unit | op | any registers | decimal | open | ieee ieee128 ieee32 released"),
    ("verilog/src", "expression hierarchy names | process symbols | comments printer sizing | dataflow | module | file"),
    ("driver/src", "syntax | core | ieee"),
    ("embedded/src", "error settings | number | link text | unit"),
    ("hdl/derive/src", "given integers"),
    ("hdl/parts/src", "integers lanes slice | fixed words | memory | lookup settle synchroniser"),
    ("hdl/microprogram/src", "isa maths | assembler polynomials | constants uses | routines | program | listing"),
    ("hdl/bounds/src", "choice interval | claim | claims convergence | cycles errors"),
    ("hdl/console/src", "processor protocol | routines serial | handheld program"),
    ("hdl/src", "convert core | console released | boards | design | ieee | bus harness instructions | shells | formats | tops"),
    ("hdl/src/core", "snapshot | machine | ports | trace"),
    ("sim/src", "error parallel screen | backend settle tool | ports | board model rtl verilator | any | shim | ieee ieee128 ieee32 open | released"),
    ("src", "arithmetic cycles destination fault input notation svg task | progress report | bench calculator error_plot explain only sheet | bitstream calc | advice flash synth | options project web | pool target | lines | commands | cli"),
];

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

/// Takes a path from the start of `code`, and gives each path that its braces stand for.
fn take_paths(code: &mut &str, mut path: ItemPath) -> Vec<ItemPath> {
    loop {
        *code = code.trim_start();
        if let Some(list) = code.strip_prefix('{') {
            *code = list;
            let mut paths = Vec::new();
            loop {
                paths.extend(take_paths(code, path.clone()));
                let (end, rest) = code[code.find([',', '}']).unwrap()..].split_at(1);
                *code = rest;
                if end == "}" {
                    return paths;
                }
            }
        }
        let length = code.find(|c: char| !c.is_alphanumeric() && c != '_');
        let (name, rest) = code.split_at(length.unwrap_or(code.len()));
        match name {
            "crate" => path.clear(),
            "super" => drop(path.pop()),
            _ => path.push(name.to_owned()),
        }
        *code = rest.strip_prefix("::").unwrap_or(rest);
        if code.len() == rest.len() {
            return vec![path];
        }
    }
}

/// What the source of `module` names by way of `crate` or `super`.
fn named(source: &str, module: &ItemPath) -> Vec<ItemPath> {
    let lines = source.lines().take_while(|&line| line != "mod tests {");
    let code = String::from_iter(lines.flat_map(|line| [line.split("//").next().unwrap(), " "]));
    let starts = ["crate::", "super::"].map(|word| code.match_indices(word));
    let starts = starts.into_iter().flatten().map(|(at, _)| at);
    starts
        .filter(|&at| !code[..at].ends_with(':'))
        .flat_map(|at| take_paths(&mut &code[at..], module.clone()))
        .collect()
}

/// The imports within each folder of the crate whose source is in `root`.
fn imports(root: &str) -> BTreeMap<String, Imports> {
    let mut folders = BTreeMap::<String, Imports>::new();
    for file in sources(&in_checkout(root)) {
        let inner = file.strip_prefix(in_checkout(root)).unwrap();
        let inner = inner.with_extension("");
        let names = inner.iter().map(|name| name.to_str().unwrap().to_owned());
        let module = Vec::from_iter(names.filter(|it| !["mod", "lib", "main"].contains(&&it[..])));
        let named = named(&fs::read_to_string(&file).unwrap(), &module);
        let mut folder = root.to_owned();
        for (depth, name) in module.iter().enumerate() {
            let beside = named.iter().filter(|it| it.starts_with(&module[..depth]));
            let others = beside.filter_map(|it| it.get(depth).filter(|&other| other != name));
            let imports = folders.entry(folder.clone()).or_default();
            (imports.entry(name.clone()).or_default()).extend(others.cloned());
            folder = format!("{folder}/{name}");
        }
    }
    folders
}

fn every_folder() -> BTreeMap<String, Imports> {
    let manifest = fs::read_to_string(in_checkout("Cargo.toml")).unwrap();
    let members = manifest.lines().find(|it| it.starts_with("members"));
    let members = members.unwrap().split('"').skip(1).step_by(2);
    let roots = members.map(|it| format!("{it}/src")).chain(["src".into()]);
    roots.flat_map(|root| imports(&root)).collect()
}

/// Takes away modules that import none of the rest, until only circles and their users are left.
fn circles(mut imports: Imports) -> Imports {
    while let Some((leaf, _)) = imports
        .iter()
        .find(|(_, named)| !named.iter().any(|name| imports.contains_key(name)))
    {
        imports.remove(&leaf.clone());
    }
    imports
}

#[test]
fn paths_are_followed_through_braces_and_parents() {
    let module = ["a", "b", "c"].map(String::from).to_vec();
    let source = "use super::super::{d::{E, F as G}, h};\n// crate::not\nlet x = crate::i::j();";
    let named = Vec::from_iter(named(source, &module).iter().map(|it| it.join("::")));
    assert_eq!(named, ["i::j", "a::d::E", "a::d::F", "a::h"]);
}

#[test]
fn no_folder_has_a_circle() {
    let folders = every_folder();
    for (folder, imports) in &folders {
        assert_eq!(circles(imports.clone()), Imports::new(), "in {folder}");
    }
    let mut planted = folders["hdl/microprogram/src/routines"].clone();
    (planted.get_mut("reduction").unwrap()).insert("circular".to_owned());
    assert!(circles(planted).contains_key("circular"));
}

#[test]
fn every_module_is_in_a_layer_and_imports_only_from_below() {
    let folders = every_folder();
    let roots = folders.keys().filter(|it| it.ends_with("src"));
    for root in roots {
        assert!(LAYERS.iter().any(|it| it.0 == root), "{root} has no layers");
    }
    for &(folder, layers) in LAYERS {
        let layer_of = |module: &str| {
            let has = |layer: &str| layer.split_whitespace().any(|it| it == module);
            let at = layers.split('|').position(has);
            at.unwrap_or_else(|| panic!("{folder}/{module} is in no layer"))
        };
        let imports = &folders[folder];
        for (module, named) in imports {
            let own = layer_of(module);
            for other in named.iter().filter(|&it| imports.contains_key(it)) {
                assert!(layer_of(other) < own, "{folder}/{module} imports {other}");
            }
        }
    }
}
