//! The commands, one to a file. Each has its `Args`, whose `run` does the work.

mod batch;
mod bench;
mod board_sim;
mod boards;
mod bounds;
mod c_header;
mod calc;
mod check;
mod completions;
mod eval;
mod explain;
mod flash;
mod microcode;
mod operations;
mod ping;
mod project;
mod screen;
mod serve;
mod sweep;
mod synth;
mod verilog;
mod web;

use std::process::ExitCode;

#[derive(clap::Subcommand)]
pub enum Command {
    Eval(eval::Args),
    Batch(batch::Args),
    Check(check::Args),
    Calc(calc::Args),
    Explain(explain::Args),
    Microcode(microcode::Args),
    Bounds(bounds::Args),
    Sweep(sweep::Args),
    Screen(screen::Args),
    Bench(bench::Args),
    Verilog(verilog::Args),
    CHeader(c_header::Args),
    Serve(serve::Args),
    Project(project::Args),
    Boards(boards::Args),
    Synth(synth::Args),
    Flash(flash::Args),
    BoardSim(board_sim::Args),
    Web(web::Args),
    Ping(ping::Args),
    Operations(operations::Args),
    Completions(completions::Args),
}

impl Command {
    /// `definition` describes the whole command line, for the completion scripts.
    pub fn run(self, definition: fn() -> clap::Command) -> anyhow::Result<ExitCode> {
        match self {
            Self::Eval(args) => args.run(),
            Self::Batch(args) => args.run(),
            Self::Check(args) => args.run(),
            Self::Calc(args) => args.run(),
            Self::Explain(args) => args.run(),
            Self::Microcode(args) => args.run(),
            Self::Bounds(args) => args.run(),
            Self::Sweep(args) => args.run(),
            Self::Screen(args) => args.run(),
            Self::Bench(args) => args.run(),
            Self::Verilog(args) => args.run(),
            Self::CHeader(args) => args.run(),
            Self::Serve(args) => args.run(),
            Self::Project(args) => args.run(),
            Self::Boards(args) => args.run(),
            Self::Synth(args) => args.run(),
            Self::Flash(args) => args.run(),
            Self::BoardSim(args) => args.run(),
            Self::Web(args) => args.run(),
            Self::Ping(args) => args.run(),
            Self::Operations(args) => args.run(),
            Self::Completions(args) => args.run(definition()),
        }
    }
}
