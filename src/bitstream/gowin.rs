//! A Gowin bitstream, in the format that Project Apicula documents: one command a line, in binary.

use super::CUT_SHORT;
use anyhow::{ensure, Context, Result};

const PREAMBLE: u64 = 0xa5c3;
/// The upper half of the command whose lower half is the IDCODE.
const VERIFY_ID: u64 = 0x0600_0000;
const PROGRAM_DONE: u64 = 0x0800_0000;

/// The IDCODE that the file asks for. Its checksums are left to the chip.
pub fn identity(file: &[u8]) -> Result<u32> {
    let text = String::from_utf8_lossy(file);
    let command = |line: &str| Some((line.len(), u64::from_str_radix(line, 2).ok()?));
    let commands = Vec::from_iter(text.lines().filter_map(command));
    ensure!(
        commands.contains(&(16, PREAMBLE)),
        "it has no Gowin preamble"
    );
    ensure!(commands.contains(&(32, PROGRAM_DONE)), CUT_SHORT);
    let id = (commands.iter()).find(|&&(bits, value)| bits == 64 && value >> 32 == VERIFY_ID);
    Ok(id.context("it names no chip")?.1 as u32)
}
