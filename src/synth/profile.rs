//! Cells by block, from a netlist that keeps the hierarchy.

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::io::{self, Write};

#[derive(Deserialize)]
struct Netlist {
    modules: BTreeMap<String, Module>,
}

#[derive(Deserialize)]
struct Module {
    #[serde(default)]
    attributes: BTreeMap<String, serde_json::Value>,
    cells: BTreeMap<String, Cell>,
}

#[derive(Deserialize)]
struct Cell {
    #[serde(rename = "type")]
    kind: String,
}

const COLUMNS: [&str; 4] = ["luts", "flip_flops", "carries", "block_rams"];

/// For each column, how the names of its cells begin in a family of chips.
pub(super) type Primitives = [&'static [&'static str]; COLUMNS.len()];

/// A block's cells, with those of the blocks inside it.
#[derive(Serialize)]
pub struct Block {
    /// The names of the instances from the top down, with dots between them.
    block: String,
    #[serde(flatten)]
    cells: BTreeMap<&'static str, usize>,
}

/// Every block under `top`, each ahead of those inside it.
pub(super) fn blocks(netlist: &[u8], top: &str, primitives: Primitives) -> Result<Vec<Block>> {
    let netlist: Netlist =
        serde_json::from_slice(netlist).context("cannot understand Yosys's netlist")?;
    let module = netlist.modules.get(top);
    Ok(walk(
        &netlist,
        module.context("the netlist has no top")?,
        top,
        primitives,
    ))
}

fn walk(netlist: &Netlist, module: &Module, path: &str, primitives: Primitives) -> Vec<Block> {
    let own = |prefixes: &[&str]| {
        let is_one = |cell: &&Cell| prefixes.iter().any(|prefix| cell.kind.starts_with(prefix));
        module.cells.values().filter(is_one).count()
    };
    let mut blocks = vec![Block {
        block: path.to_owned(),
        cells: COLUMNS.into_iter().zip(primitives.map(own)).collect(),
    }];
    for (name, cell) in &module.cells {
        let Some(inner) = netlist.modules.get(&cell.kind) else {
            continue;
        };
        let is_primitive = |key: &String| key == "blackbox" || key == "whitebox";
        if !inner.attributes.keys().any(is_primitive) {
            let inner = walk(netlist, inner, &format!("{path}.{name}"), primitives);
            for (kind, count) in &mut blocks[0].cells {
                *count += inner[0].cells[kind];
            }
            blocks.extend(inner);
        }
    }
    blocks
}

/// Prints the blocks as an indented table.
pub fn print(out: &mut impl Write, blocks: &[Block]) -> io::Result<()> {
    let row = |name: &str, cells: [String; COLUMNS.len()]| {
        format!(
            "{name:32}{}",
            cells.map(|cell| format!("{cell:>12}")).concat()
        )
    };
    writeln!(
        out,
        "{}",
        row("block", COLUMNS.map(|kind| kind.replace('_', " ")))
    )?;
    for Block { block, cells } in blocks {
        let depth = block.matches('.').count();
        let name = "  ".repeat(depth) + block.rsplit('.').next().unwrap_or(block);
        writeln!(
            out,
            "{}",
            row(&name, COLUMNS.map(|kind| cells[kind].to_string()))
        )?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_counts_the_blocks_inside_it() {
        let netlist = br#"{"modules": {
            "SB_LUT4": {"attributes": {"blackbox": "1"}, "cells": {}},
            "leaf": {"cells": {"a": {"type": "SB_LUT4"}, "b": {"type": "SB_DFFE"}}},
            "top": {"cells": {"x": {"type": "leaf"}, "y": {"type": "leaf"}, "z": {"type": "SB_LUT4"}}}
        }}"#;
        let blocks = blocks(netlist, "top", [&["SB_LUT4"], &["SB_DFF"], &[], &[]]).unwrap();
        let rows = blocks
            .iter()
            .map(|row| (&*row.block, row.cells["luts"], row.cells["flip_flops"]));
        assert_eq!(
            Vec::from_iter(rows),
            [("top", 3, 2), ("top.x", 1, 1), ("top.y", 1, 1)]
        );
    }
}
