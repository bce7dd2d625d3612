//! From the handheld's Verilog to the web page's WebAssembly: Yosys writes it as C++ (CXXRTL), and
//! Clang compiles that with web/harness.cpp.

use super::design::code;
use super::folder::Folder;
use super::manifest::sha256;
use super::{MANIFEST, VERILOG};
use anyhow::Result;
use dekatron_hdl::{boards, handheld_verilog};
use dekatron_sim::Tool;
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

/// The ready-made module's path in bitstreams/.
pub const PLACE: &str = "web/dekatron.wasm";
const MODULE: &str = "dekatron.wasm";

const YOSYS: Tool = Tool::debian("yosys", "yosys").since("-V", "0.23");
/// It knows where CXXRTL's headers are.
const YOSYS_CONFIG: Tool = Tool::debian("yosys-config", "yosys-dev");
const CLANG: Tool = Tool::debian(
    "clang++",
    "clang lld wasi-libc libc++-dev-wasm32 libclang-rt-dev-wasm32",
)
.since("--version", "14.0");
const CLANG_OPTIONS: &str = "--target=wasm32-wasi -mexec-model=reactor -O2 -fno-exceptions \
                             -DNDEBUG -DCXXRTL_NDEBUG -Wl,--strip-all";

/// All of the Cu's design but the divider of its clock and the pads of its columns.
const TOP: &str = "dekatron_handheld_calculator";
const CORE: &str = "computer.coprocessor.core";

/// The core's nets that slow motion reads, each with its name in web/recording.js.
const PROBES: [(&str, &str); 23] = [
    ("req_op", "op"),
    ("req_unit", "unit"),
    ("req_mode", "mode"),
    ("req_x_sign", "xSign"),
    ("req_x_digits", "xDigits"),
    ("req_y_sign", "ySign"),
    ("req_y_digits", "yDigits"),
    ("rsp_sign", "resultSign"),
    ("rsp_digits", "resultDigits"),
    ("rsp_class", "resultClass"),
    ("sequencer.busy_q", "busy"),
    ("sequencer.pc_q", "address"),
    ("sequencer.issue", "issue"),
    ("sequencer.slide", "slide"),
    ("pipeline.shifting_q_destination", "shiftingTo"),
    ("pipeline.preparing_q_destination", "preparingTo"),
    ("pipeline.orders_write_z", "writesZ"),
    ("pipeline.orders_slide", "slidesZ"),
    ("counters.j_q", "j"),
    ("counters.k_q", "k"),
    ("counters.pointer_q", "pointer"),
    ("last_digit.goes_up_q", "goesUp"),
    ("flags_all", "flags"),
];
/// The same for those in two's complement.
const SIGNED_PROBES: [(&str, &str); 4] = [
    ("req_x_exponent", "xExponent"),
    ("req_y_exponent", "yExponent"),
    ("rsp_exponent", "resultExponent"),
    ("exponent_value", "exponent"),
];

/// The record of a module: the hashes of what went in and came out, and the tools that ran.
#[derive(Serialize, Deserialize)]
struct Manifest {
    sources_sha256: String,
    tools: Vec<String>,
    module_sha256: String,
}

/// Each file that the module is made from, with its name.
fn sources() -> [(&'static str, String); 5] {
    let board = boards::DEFAULT;
    [
        (VERILOG, code(&handheld_verilog(board, board.size.into()))),
        ("design.ys", script()),
        ("probes.h", probes_header()),
        ("harness.cpp", include_str!("../../web/harness.cpp").into()),
        ("matrix.h", include_str!("../../web/matrix.h").into()),
    ]
}

fn hash(sources: &[(&str, String)]) -> String {
    let texts = sources.iter().map(|(_, text)| text.as_str());
    sha256(String::from_iter(texts.chain([CLANG_OPTIONS])).as_bytes())
}

/// Each probed net, with its port and its sign. A register has a net for each bit of a digit.
fn probes() -> impl Iterator<Item = (String, String, &'static str)> {
    let listed = |sign| move |(net, port): (&str, &str)| (net.into(), port.into(), sign);
    let planes = ["x", "y", "z"].into_iter().flat_map(|register| {
        let net = move |bit| format!("parallel_0.{register}_q_{bit}");
        (0..4).map(move |bit| (net(bit), format!("{register}{bit}"), "unsigned"))
    });
    let signed = SIGNED_PROBES.map(listed("signed"));
    (PROBES.map(listed("unsigned")).into_iter().chain(signed)).chain(planes)
}

fn probes_header() -> String {
    String::from_iter(probes().map(|(_, port, sign)| format!("PROBE({port}, {sign})\n")))
}

fn script() -> String {
    let probes =
        probes().map(|(net, port, _)| format!("rename {CORE}.{net} {port}; expose w:{port}\n"));
    format!(
        "read_verilog {VERILOG}\nhierarchy -top {TOP}\nsetattr -mod -unset keep_hierarchy\n\
         setattr -unset keep\nproc\nflatten\ncd {TOP}\n{}cd\nrename {TOP} handheld\n\
         opt -fast -purge\nsplitnets -driver\nopt_clean -purge\nwrite_cxxrtl -g0 design.cpp\n",
        String::from_iter(probes)
    )
}

/// Whether `manifest` is of a module that was made from today's sources.
pub fn is_current(manifest: &[u8]) -> bool {
    serde_json::from_slice(manifest).is_ok_and(|it: Manifest| it.sources_sha256 == hash(&sources()))
}

/// Builds the module and its manifest in `folder`, and gives the module's path.
pub fn build(folder: &Path) -> Result<PathBuf> {
    let ((yosys, yosys_version), (clang, clang_version)) = (YOSYS.find()?, CLANG.find()?);
    let data = YOSYS_CONFIG.run(YOSYS_CONFIG.command().arg("--datdir"))?;
    let data = String::from_utf8_lossy(data.stdout.trim_ascii()).into_owned();

    let (folder, sources) = (Folder::create(folder)?, sources());
    for product in [MODULE, MANIFEST] {
        folder.remove(product)?;
    }
    for (name, text) in &sources {
        folder.write(name, text)?;
    }
    folder.run(yosys, &["-q", "-l", "yosys.log", "-s", "design.ys"])?;
    // Newer versions of Yosys have the headers in the second place.
    let headers = ["", "/backends/cxxrtl/runtime"].map(|end| format!("-I{data}/include{end}"));
    let arguments = (CLANG_OPTIONS.split_whitespace())
        .chain(headers.iter().map(String::as_str))
        .chain(["harness.cpp", "-o", MODULE]);
    folder.run(clang, &Vec::from_iter(arguments))?;

    let manifest = Manifest {
        sources_sha256: hash(&sources),
        tools: vec![yosys_version, clang_version],
        module_sha256: sha256(&folder.read(MODULE)?),
    };
    folder.write(MANIFEST, &(serde_json::to_string_pretty(&manifest)? + "\n"))?;
    Ok(folder.path(MODULE))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bitstream;

    #[test]
    fn the_ready_made_module_is_of_this_design() {
        let stale = "the web page's module is stale; `scripts/bitstream.sh web` makes it anew";
        let manifest = include_str!("../../bitstreams/web/manifest.json");
        let manifest: Manifest = serde_json::from_str(manifest).expect(stale);
        let module = bitstream::stored(PLACE).unwrap();
        assert_eq!(manifest.sources_sha256, hash(&sources()), "{stale}");
        assert_eq!(manifest.module_sha256, sha256(&module), "{stale}");
    }
}
