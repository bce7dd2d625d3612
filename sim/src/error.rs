//! What can go wrong in a back end or an outside tool.

use std::fmt::Display;
use std::io;

/// The failure of a back end or an outside tool. The message is complete in itself.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An outside program is not on the `PATH`.
    #[error("{tool} is not installed, or not on the PATH{}", advice(install))]
    MissingTool {
        /// The program's name.
        tool: String,
        /// The command that installs it, or nothing if none is known for this system.
        install: String,
    },
    /// An outside program is older than any that is known to work.
    #[error("{tool} {found} is too old; the oldest that is known to work is {oldest}{cure}")]
    OldTool {
        /// The program's name.
        tool: String,
        /// Its version.
        found: String,
        /// The oldest version that is known to work.
        oldest: String,
        /// A clause on how to get a newer one, or nothing.
        cure: String,
    },
    /// An outside program ran and failed.
    #[error("{tool} failed: {reason}")]
    ToolFailed {
        /// The program's name.
        tool: String,
        /// How it ended, and what it said.
        reason: String,
    },
    /// A file, pipe or device could not be used.
    #[error("cannot {action}: {cause}")]
    Io {
        /// What was tried, such as "write wave.vcd".
        action: String,
        /// What the system said.
        cause: io::Error,
    },
    /// The hardware broke its contract on one request. The next may still work.
    #[error("the hardware {0}")]
    Hardware(String),
    /// The board, or the line to it, does not work.
    #[error("{0}")]
    Device(String),
    /// The request is for another design or format than the back end has.
    #[doc(hidden)]
    #[error("the back end cannot take the request: {0}")]
    Request(String),
}

impl Error {
    /// For `map_err`: an I/O error, with the `action` that it stopped.
    pub fn io(action: impl Display) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self::Io {
            action: action.to_string(),
            cause,
        }
    }

    /// True if it is no use to send the back end more requests.
    pub fn is_fatal(&self) -> bool {
        !matches!(self, Self::Hardware(_))
    }
}

fn advice(install: &str) -> String {
    match install {
        "" => String::new(),
        _ => format!("; install it with `{install}`"),
    }
}
