//! One block as a Verilog module.

use super::dataflow::Dataflow;
use super::expression::{mask, Expr, Net, Node};
use super::hierarchy::Scope;
use super::printer::{indent, literal, range, Printer};
use super::process::Statement;
use super::symbols::{Role, Symbol, Symbols};
use crate::PowerUp;
use rust_hdl::prelude::ast::VerilogStatement;
use rust_hdl::prelude::*;
use std::collections::BTreeSet;

/// The names of a module's ports, in the order of its signals. A struct's unread fields have none.
pub(super) type Ports = Vec<Option<String>>;

/// Gives the name and the ports of the module for a sub-block.
type Children<'a> = &'a mut dyn FnMut(&Scope) -> (String, Ports);

/// The text of a module after its name, and its ports.
pub(super) fn definition(
    scope: &Scope,
    power_up: PowerUp,
    child_module: Children,
) -> (String, Ports) {
    match &scope.code {
        Verilog::Combinatorial(code) => translated(scope, code, power_up, child_module),
        Verilog::Custom(code) => verbatim(scope, code, "reg "),
        Verilog::Wrapper(wrapper) => verbatim(scope, &wrapper.code, "wire"),
        Verilog::Blackbox(_) | Verilog::Empty => panic!("{} has no Verilog", scope.name),
    }
}

/// A module's ports around its `body`. `kind` makes a port a `wire` or a `reg`, or leaves it out.
fn frame<'a>(
    symbols: &Symbols,
    kind: impl Fn(&Symbol) -> Option<&'a str>,
    body: &str,
) -> (String, Ports) {
    let (mut lines, mut ports) = (Vec::new(), Ports::new());
    for symbol @ Symbol {
        name, width, role, ..
    } in &symbols.signals
    {
        let direction = match role {
            Role::Input => "input ",
            Role::Output => "output",
            _ => continue,
        };
        lines.extend(
            kind(symbol).map(|kind| format!("{direction} {kind} {:8}{name}", range(*width))),
        );
        ports.push(kind(symbol).map(|_| name.clone()));
    }
    let (head, body) = (indent(&lines.join(",\n")), indent(body.trim_end()));
    (format!("(\n{head});\n{body}endmodule\n"), ports)
}

fn verbatim(scope: &Scope, code: &str, output: &str) -> (String, Ports) {
    let kind = |port: &Symbol| {
        Some(if port.role == Role::Input {
            "wire"
        } else {
            output
        })
    };
    frame(&Symbols::of(scope), kind, code)
}

fn translated(
    scope: &Scope,
    code: &[VerilogStatement],
    power_up: PowerUp,
    child_module: Children,
) -> (String, Ports) {
    let mut symbols = Symbols::of(scope);
    let mut names = std::mem::take(&mut symbols.names);
    let flow = Dataflow::of(&symbols, code);
    let versions = |(signal, symbol): (usize, &Symbol)| {
        let earlier =
            (0..flow.last_version(signal)).map(|n| names.claim(&format!("{}_v{n}", symbol.name)));
        earlier.chain([symbol.name.clone()]).collect()
    };
    let nets = symbols.signals.iter().enumerate().map(versions).collect();
    let mut module = Module {
        symbols: &symbols,
        flow: &flow,
        printer: Printer::new(names, nets),
        declared: Vec::new(),
        regs: BTreeSet::new(),
        logic: String::new(),
    };
    for signal in flow.in_order() {
        if matches!(symbols.signals[signal].role, Role::Local | Role::Output) {
            module.combinational(signal);
        }
    }
    for child in &scope.children {
        module.logic += "\n";
        if child.is_register() {
            module.register(child, power_up);
        } else {
            module.instance(child, child_module(child));
        }
    }
    let body = module.body();
    frame(
        &symbols,
        |port| module.needs(port).then(|| module.kind(&port.name)),
        &body,
    )
}

struct Module<'a> {
    symbols: &'a Symbols,
    flow: &'a Dataflow<'a>,
    printer: Printer,
    /// The name and width of each net that is no port.
    declared: Vec<(String, usize)>,
    /// The nets that `always` blocks set.
    regs: BTreeSet<String>,
    logic: String,
}

impl Module<'_> {
    fn kind(&self, name: &str) -> &'static str {
        if self.regs.contains(name) {
            "reg "
        } else {
            "wire"
        }
    }

    fn needs(&self, port: &Symbol) -> bool {
        port.role != Role::Input || !port.is_part || self.printer.is_read(&port.name)
    }

    /// Declares `net` unless it is a port, and returns its name.
    fn declare(&mut self, net: Net) -> String {
        let (symbol, name) = (&self.symbols.signals[net.signal], self.printer.name(net));
        if symbol.role != Role::Output || name != symbol.name {
            self.declared.push((name.clone(), symbol.width));
        }
        name
    }

    fn combinational(&mut self, signal: usize) {
        let width = self.symbols.signals[signal].width;
        for version in 0..=self.flow.last_version(signal) {
            let net = Net { signal, version };
            let (name, body) = (self.declare(net), self.flow.process(net));
            if let Some(value) = self.printer.as_expression(&body, width) {
                self.logic += &format!("assign {name} = {value};\n");
            } else {
                self.logic += &self.printer.always(None, &name, width, body);
                self.regs.insert(name);
            }
        }
    }

    /// What to connect to the input of a sub-block: a net of its own only if it needs one.
    fn connection(&mut self, signal: usize) -> String {
        let net = Net::last(signal);
        match self.flow.process(net).as_slice() {
            [Statement::Assign(_, _, value)] if !self.flow.is_read_back(signal) => {
                self.printer.expression(value)
            }
            _ => {
                self.combinational(signal);
                self.printer
                    .expression(&Expr::net(net, self.symbols.signals[signal].width))
            }
        }
    }

    fn register(&mut self, register: &Scope, power_up: PowerUp) {
        let [clock, d, q] = ["clock", "d", "q"].map(|port| self.symbols.port(register, port));
        let output = register.ports().find(|port| port.name == "q");
        let mut initial = output.expect("a register has q").value.clone();
        let clock = self.connection(clock.start);
        for (d, q) in d.zip(q) {
            let Symbol { name, width, .. } = &self.symbols.signals[q];
            if power_up == PowerUp::Loaded {
                let value = literal(&(&initial & mask(0, *width)), *width);
                self.logic += &format!("initial {name} = {value};\n");
            }
            initial >>= *width;
            self.flip_flops(&clock, Net::last(d), Net::last(q));
        }
    }

    fn flip_flops(&mut self, clock: &str, d: Net, q: Net) {
        let (name, width) = (self.declare(q), self.symbols.signals[q.signal].width);
        let mut body = self.flow.process(d);
        if self.flow.is_read_back(d.signal) {
            self.combinational(d.signal);
            body = vec![Statement::Assign(q, 0, Expr::net(d, width))];
        } else if matches!(&body[..], [Statement::Assign(_, _, held), _, ..] if held.node == Node::Net(q))
        {
            body.remove(0);
        }
        self.logic += &self.printer.always(Some(clock), &name, width, body);
        self.regs.insert(name);
    }

    fn instance(&mut self, child: &Scope, (module, ports): (String, Ports)) {
        let mut connections = Vec::new();
        let signals = child
            .ports()
            .flat_map(|port| self.symbols.port(child, &port.name));
        for (signal, name) in signals.zip(ports) {
            let Some(name) = name else {
                if self.flow.is_read_back(signal) {
                    self.combinational(signal);
                }
                continue;
            };
            let net = match self.symbols.signals[signal].role {
                Role::ChildInput => self.connection(signal),
                _ => self.declare(Net::last(signal)),
            };
            connections.push(format!(".{name}({net})"));
        }
        let instance = self.printer.claim(&child.name);
        self.logic += &format!(
            "{module} {instance} (\n{});\n",
            indent(&connections.join(",\n"))
        );
    }

    fn body(&mut self) -> String {
        let mut constants = String::new();
        for (name, (width, value)) in &self.printer.constants {
            constants += &format!(
                "localparam {}{name} = {};\n",
                range(*width),
                literal(value, *width)
            );
        }
        let (mut nets, mut terms) = (String::new(), String::new());
        for (name, width, value) in &self.printer.temporaries {
            self.declared.push((name.clone(), *width));
            terms += &format!("assign {name} = {value};\n");
        }
        for (name, width) in &self.declared {
            nets += &format!("{} {:8}{name};\n", self.kind(name), range(*width));
        }
        let sections = [constants, nets, terms + &self.logic, self.unused()];
        let filled: Vec<_> = sections
            .iter()
            .map(|text| text.trim())
            .filter(|text| !text.is_empty())
            .collect();
        filled.join("\n\n")
    }

    /// Lists the bits that nothing reads, in the form that linters take as meant.
    fn unused(&mut self) -> String {
        let inputs = self
            .symbols
            .signals
            .iter()
            .filter(|symbol| symbol.role == Role::Input && self.needs(symbol));
        let nets = inputs.map(|symbol| (&symbol.name, symbol.width));
        let nets = nets.chain(self.declared.iter().map(|(name, width)| (name, *width)));
        let bits: Vec<_> = nets
            .flat_map(|(name, width)| self.printer.unused(name, width))
            .collect();
        if bits.is_empty() {
            return String::new();
        }
        format!(
            "wire {} = &{{1'b0, {}}};",
            self.printer.claim("unused"),
            bits.join(", ")
        )
    }
}
