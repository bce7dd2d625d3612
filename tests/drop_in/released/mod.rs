//! What was written against version 0.1 (commit c74be61) must keep working.
//!
//! The files beside this one record that version. Never change one to make a test pass.

#[cfg(unix)]
mod board;
mod commands;
mod hardware;
mod rust;

/// The lines of a record, without its comments.
fn recorded(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.starts_with('#'))
}
