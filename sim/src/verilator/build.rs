//! Programs built by Verilator, cached by the content of their sources.

use super::scratch::Scratch;
use crate::{all_cores, Error, Tool};
use sha2::{Digest, Sha256};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

/// `--build` came with this version.
const VERILATOR: Tool = Tool::debian("verilator", "verilator").since("--version", "4.034");
/// What Verilator itself runs, and does not bring with it.
const COMPILERS: [Tool; 2] = [Tool::debian("make", "make"), Tool::debian("g++", "g++")];

/// Options of every build. Lint is a test of its own, so its warnings do not stop a simulation.
const OPTIONS: [&str; 10] = [
    "--cc",
    "--exe",
    "--build",
    "-O3",
    "-Wno-fatal",
    "-Wno-lint",
    "-MAKEFLAGS",
    "OPT_FAST=-O2",
    "-o",
    "simulator",
];
/// Files that are named to Verilator. Any other is only put beside them, to be included or read.
const COMPILED: [&str; 5] = [".v", ".sv", ".vlt", ".cpp", ".c"];
/// The ending of the file that has a program's fingerprint.
const RECORD: &str = "sha256";

/// A Verilog design with its C++ test bench, to be built into a program.
///
/// Programs are kept in `$DEKATRON_CACHE`, or else in `dekatron` in the user's cache folder,
/// under a hash of the sources, the options and Verilator's version. Any number of threads and
/// processes may ask for the same one: the first builds it, and the others wait. One that has
/// been damaged since is built again.
#[derive(Clone, Debug)]
pub struct Verilated {
    top: String,
    files: Vec<(String, Vec<u8>)>,
    options: Vec<String>,
}

impl Verilated {
    /// A design whose top module is `top`; the test bench includes `V<top>.h`.
    pub fn new(top: &str) -> Self {
        Self {
            top: top.to_owned(),
            files: Vec::new(),
            options: Vec::new(),
        }
    }

    /// Adds a file: Verilog, C or C++ to compile, or a header.
    #[must_use]
    pub fn file(mut self, name: &str, content: impl Into<Vec<u8>>) -> Self {
        self.files.push((name.to_owned(), content.into()));
        self
    }

    /// Adds options for Verilator.
    #[must_use]
    pub fn options(mut self, options: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.options.extend(options.into_iter().map(Into::into));
        self
    }

    /// The path of the program, which is built first unless the cache holds it.
    pub fn build(&self) -> Result<PathBuf, Error> {
        let (_, version) = VERILATOR.find()?;
        let cache = cache_folder();
        let program = cache.join(format!("{}-{}", self.top, self.key(version.as_bytes())));
        if is_whole(&program) {
            return Ok(program);
        }
        let in_cache = || {
            Error::io(format!(
                "write to {} (DEKATRON_CACHE names another folder)",
                cache.display()
            ))
        };
        fs::create_dir_all(&cache).map_err(in_cache())?;
        let lock = File::create(program.with_extension("lock")).map_err(in_cache())?;
        lock.lock().map_err(in_cache())?;
        if !is_whole(&program) {
            // Verilator's makefiles cannot work under a path with a space, as a home folder's may be.
            let scratch = Scratch::new()?;
            let built = self.compile(scratch.path())?;
            let partial = program.with_extension("partial");
            fs::copy(built, &partial)
                .and_then(|_| fs::write(program.with_extension(RECORD), fingerprint(&partial)?))
                .and_then(|()| fs::rename(partial, &program))
                .map_err(in_cache())?;
        }
        Ok(program)
    }

    fn arguments(&self) -> impl Iterator<Item = &str> {
        let names = self.files.iter().map(|(name, _)| name.as_str());
        let compiled = names.filter(|name| COMPILED.iter().any(|ending| name.ends_with(ending)));
        let options = OPTIONS
            .into_iter()
            .chain(self.options.iter().map(String::as_str));
        options.chain(["--top-module", &self.top]).chain(compiled)
    }

    fn key(&self, version: &[u8]) -> String {
        let files = self
            .files
            .iter()
            .flat_map(|(name, content)| [name.as_bytes(), content]);
        let mut hash = Sha256::new();
        for part in self
            .arguments()
            .map(str::as_bytes)
            .chain(files)
            .chain([version])
        {
            hash.update((part.len() as u64).to_le_bytes());
            hash.update(part);
        }
        format!("{:.32x}", hash.finalize())
    }

    fn compile(&self, folder: &Path) -> Result<PathBuf, Error> {
        for tool in COMPILERS {
            tool.run(tool.command().arg("--version"))?;
        }
        for (name, content) in &self.files {
            let path = folder.join(name);
            fs::write(&path, content)
                .map_err(Error::io(format_args!("write {}", path.display())))?;
        }
        VERILATOR.run(
            VERILATOR
                .command()
                .current_dir(folder)
                // The compiler's own files go with the folder.
                .env("TMPDIR", folder)
                // Only from 4.228 on does `-j 0` mean all cores.
                .args(["-j", &all_cores().to_string()])
                .args(self.arguments()),
        )?;
        Ok(folder.join("obj_dir/simulator"))
    }
}

/// True if `program` is as it was built.
fn is_whole(program: &Path) -> bool {
    let recorded = fs::read_to_string(program.with_extension(RECORD));
    recorded.is_ok_and(|recorded| fingerprint(program).is_ok_and(|now| now == recorded))
}

/// What tells that a program's bytes have changed, or that it may no longer be run.
fn fingerprint(program: &Path) -> io::Result<String> {
    let hash = Sha256::digest(fs::read(program)?);
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::mode(&program.metadata()?) & 0o100 == 0 {
        return Ok(format!("{hash:x}, not executable\n"));
    }
    Ok(format!("{hash:x}\n"))
}

fn cache_folder() -> PathBuf {
    match std::env::var_os("DEKATRON_CACHE").filter(|folder| !folder.is_empty()) {
        Some(folder) => folder.into(),
        None => dirs::cache_dir().unwrap_or_default().join("dekatron"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_key_follows_everything_that_shapes_the_program() {
        let design = |top, verilog| {
            Verilated::new(top)
                .file("top.v", verilog)
                .file("pins.h", "")
        };
        let base = design("top", "one");
        assert_eq!(base.key(b"5.006"), design("top", "one").key(b"5.006"));
        for other in [
            base.key(b"5.008"),
            design("other", "one").key(b"5.006"),
            design("top", "two").key(b"5.006"),
            base.clone().options(["--trace"]).key(b"5.006"),
            base.clone().file("more.h", "").key(b"5.006"),
        ] {
            assert_ne!(other, base.key(b"5.006"));
        }
    }
}
