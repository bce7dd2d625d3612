//! Builds the ready-made bitstreams into the command: whichever files bitstreams/ holds, so that a
//! new board needs no entry here, and compiles before it has a bitstream.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// Adds a line to `table` for each bitstream in `folder` and below.
fn list(folder: &Path, prefix: &str, table: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (path, name) = (entry.path(), entry.file_name());
        let place = format!("{prefix}{}", name.to_string_lossy());
        if path.is_dir() {
            list(&path, &format!("{place}/"), table)?;
        } else if name.to_string_lossy().starts_with("dekatron.") {
            // No absolute path: Cargo keeps this table when the source moves to another folder.
            let path = format!(r#"concat!(env!("CARGO_MANIFEST_DIR"), "/bitstreams/", {place:?})"#);
            table.push(format!("({place:?}, include_bytes!({path})),\n"));
        }
    }
    Ok(())
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=bitstreams");
    let folder = |variable| PathBuf::from(env::var_os(variable).expect("Cargo sets it"));
    let mut table = Vec::new();
    list(
        &folder("CARGO_MANIFEST_DIR").join("bitstreams"),
        "",
        &mut table,
    )?;
    table.sort();
    let table = format!("&[\n{}]", table.concat());
    fs::write(folder("OUT_DIR").join("bitstreams.rs"), table)
}
