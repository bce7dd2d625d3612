//! Where each board's ready-made files lie.

use dekatron_hdl::boards::{self, Description};

/// The path in `bitstreams` of one of the board's files.
pub fn place(board: &Description, file: &str) -> String {
    match board.name == boards::DEFAULT.name {
        true => file.to_owned(),
        false => format!("{}/{file}", board.name),
    }
}
