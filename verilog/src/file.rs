//! A hierarchy of blocks as one Verilog file.

use super::hierarchy::Scope;
use super::module::{definition, Ports};
use super::names::Names;
use crate::{Description, PowerUp, LINE_WIDTH};
use rust_hdl::prelude::*;

/// One file with `block` as the module `name`, and its sub-blocks as modules whose names start with `name`.
/// A block that has one of `descriptions` gets its comments from there. For an FPGA, one that has a
/// constant named `keep_hierarchy` that is 1 gets that attribute. One that has a constant named `is_shim`
/// is written as its one sub-block, whose ports must be the same nets.
///
/// # Panics
/// If the block has a latch or an undriven signal, or uses a name that is no signal, `Constant`
/// or enum variant. These are faults in the design. `Signed`, `InOut` and black boxes are
/// refused too.
pub fn export(
    block: impl Block,
    name: &str,
    power_up: PowerUp,
    descriptions: &[Description],
) -> String {
    export_borrowed(&block, name, power_up, descriptions)
}

/// As [`export`], for a block of a type that is not known.
pub fn export_borrowed(
    block: &dyn Block,
    name: &str,
    power_up: PowerUp,
    descriptions: &[Description],
) -> String {
    let mut file = File {
        descriptions,
        power_up,
        names: Names::default(),
        modules: Vec::new(),
    };
    file.add(&Scope::of(block, name), "");
    let mut text = String::from(
        "// Waived: all modules share this file, so they cannot all have its name.\n\
         // verilator lint_off DECLFILENAME\n\
         // Waived: there are no delays here, so your own files may have any timescale or none.\n\
         // verilator lint_off TIMESCALEMOD\n`default_nettype none\n",
    );
    for module in file.modules.iter().rev() {
        let Module {
            comments,
            name,
            definition,
        } = module;
        text.extend(
            format!("\n{comments}module {name} {definition}")
                .lines()
                .map(wrap),
        );
    }
    text + "\n`default_nettype wire\n// verilator lint_on TIMESCALEMOD\n// verilator lint_on DECLFILENAME\n"
}

struct Module {
    comments: String,
    name: String,
    definition: String,
}

struct File<'a> {
    descriptions: &'a [Description],
    power_up: PowerUp,
    names: Names,
    /// Each after the modules that it uses.
    modules: Vec<Module>,
}

impl File<'_> {
    /// Returns the name and ports of the module for `scope`. Blocks that are alike share one.
    fn add(&mut self, scope: &Scope, prefix: &str) -> (String, Ports) {
        let (field, _index) = scope.name.split_once('$').unwrap_or((&scope.name, ""));
        let path = format!("{prefix}{field}");
        let inner = format!("{path}_");
        let (text, ports) = definition(scope, self.power_up, &mut |child| self.add(child, &inner));
        if let Some(known) = self.modules.iter().find(|known| known.definition == text) {
            return (known.name.clone(), ports);
        }
        let taken = self.modules.iter().any(|known| known.name == path);
        let name = self.names.claim(&if taken {
            format!("{prefix}{}", scope.name)
        } else {
            path
        });
        let mut comments = String::new();
        if let Some(description) = self.descriptions.iter().find(|known| known.fits(scope)) {
            comments = description.job();
            if prefix.is_empty() {
                comments += &description.port_table(scope);
            }
        }
        let kept = scope
            .fields
            .iter()
            .any(|it| it.name == "keep_hierarchy" && it.value.bit(0));
        if kept && self.power_up == PowerUp::Loaded {
            comments += "(* keep_hierarchy = \"yes\" *)\n";
        }
        self.modules.push(Module {
            comments,
            name: name.clone(),
            definition: text,
        });
        (name, ports)
    }
}

/// Breaks a long line of code after a comma or an operator.
fn wrap(line: &str) -> String {
    let code = line.trim_start();
    if line.len() <= LINE_WIDTH || line.contains("//") {
        return format!("{line}\n");
    }
    let margin = &line[..line.len() - code.len()];
    let words: Vec<_> = code.split(' ').collect();
    let (mut text, mut current) = (String::new(), margin.to_owned());
    for phrase in words.chunk_by(|word, _| !word.ends_with([',', '|', '&', '^', '+', '?', ':'])) {
        let phrase = phrase.join(" ");
        if current.len() + phrase.len() > LINE_WIDTH && !current.trim().is_empty() {
            text += &format!("{}\n", current.trim_end());
            current = format!("{margin}    ");
        }
        current += &format!("{phrase} ");
    }
    format!("{text}{}\n", current.trim_end())
}
