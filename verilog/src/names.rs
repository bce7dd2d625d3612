//! Plain, distinct Verilog identifiers.

use std::collections::BTreeSet;

/// The reserved words of Verilog and SystemVerilog that could pass for the name of a signal.
const RESERVED: &str = "accept_on alias always and assert assign assume automatic before begin bind \
    bins bit buf byte case cell checker class clocking config constraint context cover cross default \
    design disable dist edge end event expect export extends final first_match force forever fork \
    function generate global implies import include initial inout input inside instance int integer \
    interface join large library local logic mailbox matches medium module nand new nor not null or \
    output package packed parameter primitive priority process program property pure rand real reg \
    release repeat restrict scalared semaphore sequence signed small soft solve specify string strong \
    table tagged task this throughout time tri union unique unsigned until var void wait weak wire \
    with within xnor xor";

/// The identifiers in use in one name space.
#[derive(Default)]
pub(super) struct Names(BTreeSet<String>);

impl Names {
    /// An unused identifier that is as like `wanted` as it can be.
    pub fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.replace('$', "_");
        while RESERVED.split(' ').any(|word| word == name) || !self.0.insert(name.clone()) {
            name.push('_');
        }
        name
    }
}

/// `State$ShiftLeft` as `STATE_SHIFT_LEFT`.
pub(super) fn constant_name(path: &str) -> String {
    let mut name = String::new();
    let mut after_lower = false;
    for letter in path.chars() {
        if after_lower && letter.is_ascii_uppercase() {
            name.push('_');
        }
        after_lower = letter.is_ascii_lowercase();
        name.push(letter.to_ascii_uppercase());
    }
    name
}
