//! The comments above a module: its job, and for the top a table of its ports.

use super::hierarchy::Scope;
use super::symbols::{Role, Symbols};
use super::LINE_WIDTH;

/// What is to be said of one type of block. rust-hdl shows no type's name, so a block is
/// recognised by the names of its fields.
#[derive(Clone, Copy, Debug)]
pub struct Description {
    job: &'static str,
    fields: &'static [(&'static str, &'static str)],
    optional: &'static [&'static str],
}

impl Description {
    /// `fields` has each signal, constant and sub-block in order, with its meaning or "".
    pub const fn new(job: &'static str, fields: &'static [(&'static str, &'static str)]) -> Self {
        Self {
            job,
            fields,
            optional: &[],
        }
    }

    /// Names the fields that a block may seem to lack, as it does an empty `Vec`.
    #[must_use]
    pub const fn with_optional(self, optional: &'static [&'static str]) -> Self {
        Self { optional, ..self }
    }

    pub(crate) fn fits(&self, scope: &Scope) -> bool {
        let shown = |name: &&str| {
            !self.optional.contains(name) || scope.members.iter().any(|member| member == name)
        };
        self.fields
            .iter()
            .map(|field| field.0)
            .filter(shown)
            .eq(&scope.members)
    }

    pub(crate) fn job(&self) -> String {
        comment("", self.job)
    }

    pub(crate) fn port_table(&self, scope: &Scope) -> String {
        let symbols = Symbols::of(scope);
        let longest = symbols.ports().map(|port| port.name.len()).max();
        let width = longest.unwrap_or(0).max("port".len());
        let row = |name: &str, direction: &str, bits: &str, meaning: &str| {
            comment(
                &format!("{name:width$}  {direction:3}  {bits:>4}  "),
                meaning,
            )
        };
        let mut table = format!("//\n{}", row("port", "", "bits", "meaning"));
        for field in scope.ports() {
            let member = field.name.split('$').next();
            let parts = symbols.signal(&field.name).expect("a port is a signal");
            for port in &symbols.signals[parts] {
                let direction = if port.role == Role::Input {
                    "in"
                } else {
                    "out"
                };
                let mut fields = self.fields.iter();
                let described = fields.find(|it| Some(it.0) == member || it.0 == port.name);
                let meaning = described.map_or("", |field| field.1);
                table += &row(&port.name, direction, &port.width.to_string(), meaning);
            }
        }
        table
    }
}

/// `text` after `margin`, in as many lines of comment as it needs.
fn comment(margin: &str, text: &str) -> String {
    let mut lines = vec![margin.to_owned()];
    for token in text.split_whitespace() {
        if lines[lines.len() - 1].len() + token.len() + "// ".len() > LINE_WIDTH {
            lines.push(" ".repeat(margin.len()));
        }
        let last = lines.len() - 1;
        lines[last] += &format!("{token} ");
    }
    let filled = lines.iter().map(|line| line.trim_end());
    filled
        .filter(|line| !line.is_empty())
        .map(|line| format!("// {line}\n"))
        .collect()
}
