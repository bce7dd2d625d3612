//! Where each operation lies on the request ports: the one place that knows.
//!
//! An operation's *index* is dense, and its own. On the ports it is an opcode, with the angle unit
//! beside it. Each of the [`SHARED`] opcodes stands for four operations, which take no angle: there
//! the unit's port tells which.

use std::ops::Range;

/// The opcodes that four operations share.
pub const SHARED: Range<u8> = 54..60;
/// The values of the unit's port.
const UNITS: u8 = 4;
/// The indices that the core's table may fill. The IEEE unit's own operations follow.
pub const CORE_INDICES: u8 = index(SHARED.end, 0);
/// The indices that the ports can name.
pub const INDICES: u8 = index(63, 0) + 1;

/// The index that these values of `req_op` and `req_unit` name.
pub const fn index(opcode: u8, unit: u8) -> u8 {
    if opcode < SHARED.start {
        opcode
    } else if opcode < SHARED.end {
        SHARED.start + UNITS * (opcode - SHARED.start) + unit
    } else {
        opcode + (UNITS - 1) * (SHARED.end - SHARED.start)
    }
}

/// The values of `req_op` and `req_unit` for the operation at `index`, with its angles in `unit`.
pub const fn of(index: u8, unit: u8) -> (u8, u8) {
    if index < SHARED.start {
        (index, unit)
    } else if index < CORE_INDICES {
        let further = index - SHARED.start;
        (SHARED.start + further / UNITS, further % UNITS)
    } else {
        (index - CORE_INDICES + SHARED.end, unit)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_index_has_its_own_place_on_the_ports() {
        for (at, unit) in (0..INDICES).flat_map(|at| (0..UNITS).map(move |unit| (at, unit))) {
            let (opcode, port) = of(at, unit);
            assert_eq!(index(opcode, port), at);
            assert!(opcode < 64 && (port == unit || SHARED.contains(&opcode)));
        }
        let edges = [53, 54, 55, 77, 78, 81].map(|at| of(at, 2));
        assert_eq!(
            edges,
            [(53, 2), (54, 0), (54, 1), (59, 3), (60, 2), (63, 2)]
        );
    }
}
