//! The AXI4-Lite slave under another project's master: see `axi_bench.py`.

use crate::workspace::Workspace;
use dekatron_hdl::{verilog, Technology, Top};
use dekatron_model::open::{sweep, Decimal, Op, Request, Vector};
use dekatron_sim::Tool;

/// The registers `LOW`, `HIGH` and `HEAD`.
fn registers(x: Decimal) -> String {
    let kind = u32::from(x.sign()) << 31 | u32::from(x.class().code()) << 16;
    let head = kind | u32::from(x.exponent_bits());
    format!("{:x} {:x} {head:x}", x.bcd() as u32, x.bcd() >> 32)
}

fn case(
    Vector {
        request, expected, ..
    }: Vector,
) -> String {
    let Request {
        op,
        x,
        y,
        unit,
        mode,
        ..
    } = request;
    let command = u32::from(mode.code()) << 16 | u32::from(unit.code()) << 8 | u32::from(op.code());
    let [x, y, result] = [x, y, expected.value.normalised()].map(registers);
    format!("{command:x} {x} {y} {:x} {result}\n", expected.flags.bits())
}

#[test]
#[ignore = "needs iverilog, cocotb and cocotbext-axi"]
fn it_serves_a_master_that_stalls_at_random() {
    let cases: String = Op::ALL
        .iter()
        .filter(|op| op.is_base())
        .map(|&op| case(sweep::vector(op, 1, op.code().into())))
        .collect();
    let folder = Workspace::with(&[
        ("dekatron_axi.v", &verilog(Top::Axi, Technology::Asic)),
        ("axi_bench.py", include_str!("axi_bench.py")),
        ("cases.txt", &cases),
    ]);
    let log = folder.run(Tool::debian("python3", "python3"), &["axi_bench.py"]);
    assert!(log.contains("3 of 3 AXI tests passed"), "{log}");
}
