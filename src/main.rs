//! The `dekatron` command.

mod advice;
mod arithmetic;
mod bench;
mod bitstream;
mod calc;
mod calculator;
mod cli;
mod commands;
mod cycles;
mod destination;
mod error_plot;
mod explain;
mod fault;
mod flash;
mod input;
mod lines;
mod notation;
mod only;
mod options;
mod pool;
mod progress;
mod project;
mod report;
mod sheet;
mod svg;
mod synth;
mod target;
mod task;
mod web;

use std::process::ExitCode;

fn main() -> ExitCode {
    cli::run().unwrap_or_else(|error| report::failure(&error))
}
