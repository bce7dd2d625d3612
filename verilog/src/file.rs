//! A hierarchy of blocks as one Verilog file.

use super::hierarchy::Scope;
use super::module::{definition, Ports};
use super::names::Names;
use crate::PowerUp;
use rust_hdl::prelude::*;

const LINE_WIDTH: usize = 100;

/// One file with `block` as the module `name`, and its sub-blocks as modules whose names start with `name`.
///
/// # Panics
/// If the block has a latch or an undriven signal, or uses a name that is no signal, `Constant`
/// or enum variant. These are faults in the design. `Signed`, `InOut` and black boxes are
/// refused too.
pub fn export(block: impl Block, name: &str, power_up: PowerUp) -> String {
    let mut file = File {
        power_up,
        names: Names::default(),
        modules: Vec::new(),
    };
    file.add(&Scope::of(&block, name), "");
    let mut text = String::from(
        "// Waived: all modules share this file, so they cannot all have its name.\n\
         // verilator lint_off DECLFILENAME\n`default_nettype none\n",
    );
    for (name, definition) in file.modules.iter().rev() {
        text.extend(format!("\nmodule {name} {definition}").lines().map(wrap));
    }
    text + "\n`default_nettype wire\n// verilator lint_on DECLFILENAME\n"
}

struct File {
    power_up: PowerUp,
    names: Names,
    /// Names and definitions, each after the modules that it uses.
    modules: Vec<(String, String)>,
}

impl File {
    /// Returns the name and ports of the module for `scope`. Blocks that are alike share one.
    fn add(&mut self, scope: &Scope, prefix: &str) -> (String, Ports) {
        let (field, _index) = scope.name.split_once('$').unwrap_or((&scope.name, ""));
        let path = format!("{prefix}{field}");
        let inner = format!("{path}_");
        let (text, ports) = definition(scope, self.power_up, &mut |child| self.add(child, &inner));
        if let Some((name, _)) = self.modules.iter().find(|(_, known)| *known == text) {
            return (name.clone(), ports);
        }
        let taken = self.modules.iter().any(|(name, _)| *name == path);
        let name = self.names.claim(&if taken {
            format!("{prefix}{}", scope.name)
        } else {
            path
        });
        self.modules.push((name.clone(), text));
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
