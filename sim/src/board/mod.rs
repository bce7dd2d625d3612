//! The board: a real one behind a serial port, and a simulated one behind a pseudo-terminal.

#[cfg(unix)]
mod bridge;
mod dozing;
mod port;
#[cfg(unix)]
mod terminal;

#[cfg(unix)]
pub use bridge::Bridge;
pub use dozing::Dozing;
pub use port::Port;
#[cfg(unix)]
pub use terminal::SimulatedBoard;
