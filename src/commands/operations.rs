//! `dekatron operations`

use crate::arithmetic::IeeeArgs;
use anyhow::Result;
use std::io::{self, Write};
use std::process::ExitCode;

/// List the operations, with their domains
#[derive(clap::Args)]
#[command(alias = "ops")]
pub struct Args {
    #[command(flatten)]
    ieee: IeeeArgs,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let out = &mut io::stdout().lock();
        let mut row = |request: &str, meaning: &str, domain: &str, aliases: &str| {
            let line = format!("{request:21}{meaning:30}{domain:31}{aliases}");
            writeln!(out, "{}", line.trim_end())
        };
        row("request", "result", "domain", "also called")?;
        for op in self.ieee.get().operations() {
            let unit = if op.has_angle() { " [unit]" } else { "" };
            let request = format!("{op} {}{unit}", op.operands().join(" "));
            row(
                &request,
                op.meaning(),
                op.domain(),
                &op.aliases().join(", "),
            )?;
        }
        writeln!(
            out,
            "\nOutside its domain, an operation gives nan and raises `invalid`."
        )?;
        Ok(ExitCode::SUCCESS)
    }
}
