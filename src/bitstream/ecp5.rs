//! An ECP5's bitstream, in the format that Project Trellis documents.

use super::{after, CUT_SHORT};
use anyhow::{ensure, Context, Result};

const PREAMBLE: [u8; 4] = [0xff, 0xff, 0xbd, 0xb3];
const VERIFY_ID: [u8; 4] = [0xe2, 0, 0, 0];
const PROGRAM_DONE: [u8; 4] = [0x5e, 0, 0, 0];

/// The IDCODE that the file asks for. Its checksums are left to the chip.
pub fn identity(file: &[u8]) -> Result<u32> {
    let commands = &file[after(file, &PREAMBLE).context("it has no ECP5 preamble")?..];
    let id = after(commands, &VERIFY_ID).and_then(|at| commands[at..].first_chunk());
    let padding = commands.iter().rev().take_while(|&&byte| byte == 0xff);
    let commands = &commands[..commands.len() - padding.count()];
    ensure!(commands.ends_with(&PROGRAM_DONE), CUT_SHORT);
    Ok(u32::from_be_bytes(*id.context("it names no chip")?))
}
