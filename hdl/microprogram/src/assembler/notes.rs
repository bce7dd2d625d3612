//! Writing the marks that `mark.rs` describes.

use super::mark::{Form, Lemma, Mark, Reading};
use super::operand::Register;
use super::state::Assembler;

/// The text of a mark. One with a format's figures in it is kept for good, as programs are.
pub trait Text {
    fn kept(self) -> &'static str;
}

impl Text for &'static str {
    fn kept(self) -> &'static str {
        self
    }
}

impl Text for String {
    fn kept(self) -> &'static str {
        self.leak()
    }
}

impl Assembler {
    /// Notes something about this point of the routine.
    pub fn mark(&mut self, mark: Mark) {
        self.marks.push(mark);
    }

    pub fn lemma(&mut self, lemma: Lemma) {
        self.mark(Mark::Lemma(lemma));
    }

    pub fn phase(&mut self, name: &'static str) {
        self.mark(Mark::Phase(name));
    }

    pub fn note(&mut self, sentence: impl Text) {
        self.mark(Mark::Note(sentence.kept()));
    }

    /// Shows the accumulator.
    pub fn show(&mut self, caption: impl Text) {
        self.show_from(Reading::Scaled(Register::Z), caption);
    }

    pub fn show_from(&mut self, reading: Reading, caption: impl Text) {
        self.mark(Mark::Value(caption.kept(), reading));
    }

    /// Names the result of the call that was just written: `a.add(c.two).caption("t + 2")`.
    pub fn caption(&mut self, caption: &'static str) {
        self.last().marks.push(Mark::Caption(caption));
    }

    /// Names the result of the next piece of arithmetic, where that is no plain call.
    pub fn caption_next(&mut self, caption: &'static str) {
        self.mark(Mark::Caption(caption));
    }

    pub fn begin(&mut self, form: Form) {
        self.mark(Mark::Begin(form));
    }
}
