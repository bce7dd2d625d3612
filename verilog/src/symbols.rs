//! What the names in one block's code stand for.

use super::expression::{Expr, Node};
use super::hierarchy::{Field, Scope};
use super::names::{constant_name, Names};
use rust_hdl::prelude::*;
use std::collections::BTreeMap;
use std::ops::Range;

/// How a block's code sees a signal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Input,
    Output,
    Local,
    ChildInput,
    ChildOutput,
}

/// A signal, or one part of a struct.
pub(super) struct Symbol {
    /// The name in Verilog.
    pub name: String,
    pub width: usize,
    pub role: Role,
    pub is_part: bool,
}

#[derive(Default)]
pub(super) struct Symbols {
    pub signals: Vec<Symbol>,
    pub names: Names,
    indices: BTreeMap<String, Range<usize>>,
    constants: BTreeMap<String, Expr>,
}

impl Symbols {
    pub fn of(scope: &Scope) -> Self {
        let mut symbols = Self::default();
        // Ports come first, so that nothing else can take their names.
        let inner = scope
            .fields
            .iter()
            .filter(|field| !field.kind.is_parameter());
        for field in scope.ports().chain(inner) {
            let name = field.name.clone();
            match field.kind {
                AtomKind::InputParameter => symbols.add_signal(name, scope, field, Role::Input),
                AtomKind::OutputParameter => symbols.add_signal(name, scope, field, Role::Output),
                AtomKind::Constant => {
                    symbols.add_variants(&field.descriptor);
                    symbols.add_constant(name, field.value.clone(), field.width);
                }
                _ => symbols.add_signal(name, scope, field, Role::Local),
            }
        }
        for child in &scope.children {
            for port in child.ports() {
                let role = match port.kind {
                    AtomKind::InputParameter => Role::ChildInput,
                    _ => Role::ChildOutput,
                };
                symbols.add_signal(format!("{}${}", child.name, port.name), child, port, role);
            }
        }
        symbols
    }

    pub fn ports(&self) -> impl Iterator<Item = &Symbol> {
        let is_port = |symbol: &&Symbol| matches!(symbol.role, Role::Input | Role::Output);
        self.signals.iter().filter(is_port)
    }

    /// The parts of the signal that `path` names, least significant first.
    pub fn signal(&self, path: &str) -> Option<Range<usize>> {
        self.indices.get(path).cloned()
    }

    /// The same for a port of a sub-block.
    pub fn port(&self, child: &Scope, port: &str) -> Range<usize> {
        self.indices[&format!("{}${port}", child.name)].clone()
    }

    /// A `Constant` or a variant of an enum, which may be qualified by its module.
    pub fn constant(&self, path: &str) -> Option<&Expr> {
        self.constants
            .get(path)
            .or_else(|| self.constant(path.split_once('$')?.1))
    }

    fn add_signal(&mut self, path: String, owner: &Scope, field: &Field, role: Role) {
        self.add_variants(&field.descriptor);
        let (first, parts) = (self.signals.len(), owner.parts(field));
        let total: usize = parts.iter().map(|(_, width)| width).sum();
        assert_eq!(
            total, field.width,
            "the descriptor of {path} has another width"
        );
        for (at, (end, width)) in (first..).zip(parts) {
            // Behind a shim, a part is a port by itself.
            self.indices
                .entry(format!("{path}{end}"))
                .or_insert(at..at + 1);
            let name = self.names.claim(&format!("{path}{end}"));
            self.signals.push(Symbol {
                name,
                width,
                role,
                is_part: width < total,
            });
        }
        self.indices.insert(path, first..self.signals.len());
    }

    fn add_constant(&mut self, path: String, value: num_bigint::BigUint, width: usize) {
        if !self.constants.contains_key(&path) {
            let node = Node::Constant(value, Some(self.names.claim(&constant_name(&path))));
            self.constants.insert(path, Expr { width, node });
        }
    }

    fn add_variants(&mut self, descriptor: &TypeDescriptor) {
        match &descriptor.kind {
            TypeKind::Enum(variants) => {
                for (code, variant) in variants.iter().enumerate() {
                    self.add_constant(
                        variant.replace("::", "$"),
                        code.into(),
                        clog2(variants.len()),
                    );
                }
            }
            TypeKind::Composite(fields) => fields
                .iter()
                .for_each(|field| self.add_variants(&field.kind)),
            _ => {}
        }
    }
}
