//! A rust-hdl block's signals, code and sub-blocks, copied out as a plain tree.

use num_bigint::BigUint;
use rust_hdl::prelude::*;

/// One block. Names are rust-hdl's: `$` joins a field to its index or to its interface.
#[derive(Default)]
pub(super) struct Scope {
    pub name: String,
    /// The fields of the Rust struct, in order.
    pub members: Vec<String>,
    pub fields: Vec<Field>,
    pub code: Verilog,
    pub children: Vec<Scope>,
}

/// A signal or a constant.
pub(super) struct Field {
    pub name: String,
    pub kind: AtomKind,
    pub width: usize,
    /// A constant's value, or a signal's value at power-up.
    pub value: BigUint,
    pub descriptor: TypeDescriptor,
}

impl Scope {
    pub fn of(block: &dyn Block, name: &str) -> Self {
        let mut reader = Reader {
            open: vec![Scope::default()],
            interfaces: Vec::new(),
        };
        block.accept(name, &mut reader);
        reader.open.remove(0).children.remove(0)
    }

    /// A block with the constant `is_shim` becomes its sub-block, and keeps its name and description.
    fn without_shim(mut self) -> Self {
        if !self.fields.iter().any(|it| it.name == "is_shim") {
            return self;
        }
        let nets = |scope: &Self| {
            let named = |port: &Field| {
                Vec::from_iter(
                    scope
                        .parts(port)
                        .into_iter()
                        .map(|(end, width)| (port.name.clone() + &end, width)),
                )
            };
            Vec::from_iter(scope.ports().flat_map(named))
        };
        let inner = self.children.pop().filter(|it| nets(it) == nets(&self));
        Self {
            name: self.name,
            members: self.members,
            ..inner.expect("a shim has a sub-block with the same ports")
        }
    }

    pub fn ports(&self) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(|field| field.kind.is_parameter())
    }

    /// The nets that carry `field`, least significant first, each with the end of its name and its
    /// width. Verilog that was written by hand takes every signal whole.
    pub fn parts(&self, field: &Field) -> Vec<(String, usize)> {
        match matches!(self.code, Verilog::Combinatorial(_)) || self.is_register() {
            true => parts(&field.descriptor),
            false => vec![(String::new(), field.width)],
        }
    }

    /// Whether this is rust-hdl's `DFF`, of any type.
    pub fn is_register(&self) -> bool {
        let after_initial = |code: &Verilog| match code {
            Verilog::Custom(text) => text.split_once("always").map(|(_, rest)| rest.to_owned()),
            _ => None,
        };
        after_initial(&self.code) == after_initial(&DFF::<Bit>::default().hdl())
    }
}

/// A struct has a part for each field, and a type that is named `[T; n]` has `n` equal ones.
fn parts(descriptor: &TypeDescriptor) -> Vec<(String, usize)> {
    let length = || {
        descriptor
            .name
            .strip_suffix(']')?
            .rsplit_once("; ")?
            .1
            .parse::<usize>()
            .ok()
    };
    match &descriptor.kind {
        TypeKind::Bits(width) | TypeKind::Signed(width) => match length() {
            Some(length) => (0..length)
                .map(|index| (format!("_{index}"), width / length))
                .collect(),
            None => vec![(String::new(), *width)],
        },
        TypeKind::Enum(variants) => vec![(String::new(), clog2(variants.len()))],
        TypeKind::Composite(fields) => {
            let named = |field: &TypeField| {
                let start = format!("_{}", field.fieldname);
                parts(&field.kind)
                    .into_iter()
                    .map(move |(end, width)| (start.clone() + &end, width))
            };
            fields.iter().flat_map(|field| named(field)).collect()
        }
    }
}

/// The value of a literal, which rust-hdl shows only as text.
pub(super) fn literal_value(literal: &VerilogLiteral) -> BigUint {
    let text = format!("{literal:x}");
    text.split_once("'h")
        .and_then(|(_, digits)| BigUint::parse_bytes(digits.as_bytes(), 16))
        .unwrap_or_else(|| panic!("the literal {text} is negative"))
}

struct Reader {
    open: Vec<Scope>,
    interfaces: Vec<String>,
}

impl Reader {
    fn current(&mut self) -> &mut Scope {
        self.open.last_mut().expect("the root stays open")
    }

    /// Notes the struct's field that `name` is, or is an element of.
    fn note_member(&mut self, name: &str) {
        let member = name.split_once('$').map_or(name, |(array, _)| array);
        let inside_interface = !self.interfaces.is_empty();
        let members = &mut self.current().members;
        if !inside_interface && members.last().is_none_or(|last| last != member) {
            members.push(member.to_owned());
        }
    }
}

impl Probe for Reader {
    fn visit_start_scope(&mut self, name: &str, node: &dyn Block) {
        self.note_member(name);
        self.open.push(Scope {
            name: name.to_owned(),
            code: node.hdl(),
            ..Scope::default()
        });
    }

    fn visit_end_scope(&mut self, _name: &str, _node: &dyn Block) {
        let finished = self.open.pop().map(Scope::without_shim);
        self.current().children.extend(finished);
    }

    fn visit_start_namespace(&mut self, name: &str, _node: &dyn Block) {
        self.note_member(name);
        self.interfaces.push(format!("{name}$"));
    }

    fn visit_end_namespace(&mut self, _name: &str, _node: &dyn Block) {
        self.interfaces.pop();
    }

    fn visit_atom(&mut self, name: &str, atom: &dyn Atom) {
        self.note_member(name);
        let field = Field {
            name: self.interfaces.concat() + name,
            kind: atom.kind(),
            width: atom.bits(),
            value: literal_value(&atom.verilog()),
            descriptor: atom.descriptor(),
        };
        let signed = matches!(field.descriptor.kind, TypeKind::Signed(_));
        assert!(
            !signed && field.kind != AtomKind::InOutParameter,
            "{name}: signed and bidirectional signals are not exported"
        );
        self.current().fields.push(field);
    }
}
