//! The IEEE unit and its library on simulated processors.

use crate::systems::make;
use crate::workspace::Workspace;

const COHORTS: &str = include_str!("../ieee/cohorts.txt");

/// The numbers in the line that has `part`.
pub fn numbers(printed: &str, part: &str) -> Vec<usize> {
    let line = printed.lines().rfind(|line| line.contains(part));
    let words = line
        .unwrap_or_else(|| panic!("{printed}"))
        .split([' ', ',']);
    words.filter_map(|word| word.parse().ok()).collect()
}

pub fn pass_cohorts(folder: &Workspace, example: &str, unit: &str, stride: usize) {
    pass_vectors(folder, example, &format!("UNIT={unit}"), COHORTS, stride);
}

/// One vector in `stride` passes, with at least as many interrupts between them.
pub fn pass_vectors(folder: &Workspace, example: &str, variables: &str, text: &str, stride: usize) {
    let vectors = text.lines().filter(|line| !line.starts_with('#'));
    let vectors = Vec::from_iter(vectors.step_by(stride));
    let file = folder.path("vectors.txt");
    std::fs::write(&file, vectors.join("\n")).unwrap();
    let target = format!("vectors {variables} VECTORS={}", file.display());
    let counts = numbers(&make(folder, example, &target), " right, ");
    let [right, wrong, interrupts, disturbed] = counts[..] else {
        panic!("{counts:?}")
    };
    assert_eq!((right, wrong, disturbed), (vectors.len(), 0, 0));
    assert!(interrupts > right, "{interrupts}");
}

#[test]
#[ignore = "needs verilator, RISC-V GCC and LiteX"]
fn vexriscv_with_a_cfu_is_right_under_interrupts() {
    pass_cohorts(&Workspace::with(&[]), "litex", "cfu", 1);
}

#[test]
#[ignore = "needs verilator, RISC-V GCC and LiteX"]
fn vexriscv_takes_the_cfu_as_a_file() {
    pass_cohorts(&Workspace::with(&[]), "litex", "cpu-cfu", 64);
}

#[test]
#[ignore = "needs verilator, RISC-V GCC and LiteX"]
fn vexriscv_with_the_unit_on_its_bus_is_right_under_interrupts() {
    pass_cohorts(&Workspace::with(&[]), "litex", "bus", 8);
}
