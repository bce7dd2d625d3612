//! What the attribute [`integers`](macro@crate::integers) needs as a design is elaborated.

use rust_hdl_core::ast::{Verilog, VerilogLoop, VerilogStatement};

/// `code`, with each of these names standing for its value.
///
/// The only integer that rust-hdl's syntax tree can name is a loop's variable. So each is the variable
/// of a loop that runs once.
pub fn known(code: Verilog, values: &[(&str, usize)]) -> Verilog {
    let Verilog::Combinatorial(statements) = code else {
        return code;
    };
    Verilog::Combinatorial(values.iter().fold(statements, |block, &(name, value)| {
        vec![VerilogStatement::Loop(VerilogLoop {
            index: name.to_owned(),
            from: value.into(),
            to: (value + 1).into(),
            block,
        })]
    }))
}
