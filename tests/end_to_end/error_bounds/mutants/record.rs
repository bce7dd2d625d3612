//! A format's record: the counts of its last check, and its survivors by kind.

use crate::docs::grouped;
use dekatron_model::Format;
use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

const DEAD: &str = "a way that the format never takes";

pub struct Record {
    pub path: PathBuf,
    /// The line that [`counts`] makes.
    pub counts: String,
    /// Each kind's name, and those of its survivors.
    pub kinds: Vec<(String, Vec<String>)>,
}

impl Record {
    pub fn of(format: Format) -> Self {
        let path = super::in_checkout(&format!(
            "tests/end_to_end/error_bounds/mutants/{format}.txt"
        ));
        let text = fs::read_to_string(&path).unwrap();
        let mut lines = text
            .lines()
            .filter(|it| !it.is_empty() && !it.starts_with('#'));
        let (counts, mut kinds) = (lines.next().unwrap().to_owned(), Vec::new());
        for line in lines {
            match line.strip_prefix("    ") {
                None => kinds.push((line.to_owned(), Vec::new())),
                Some(name) => kinds.last_mut().unwrap().1.push(name.to_owned()),
            }
        }
        Self {
            path,
            counts,
            kinds,
        }
    }

    /// The words whose survivors are of the kind that no operand of the format can reach.
    pub fn dead(&self) -> BTreeSet<String> {
        let kinds = self.kinds.iter().filter(|kind| kind.0 == DEAD);
        let words = kinds
            .flat_map(|kind| &kind.1)
            .filter_map(|it| it.rsplit_once(" ("));
        words.map(|it| it.0.to_owned()).collect()
    }

    pub fn survivors(&self) -> impl Iterator<Item = &String> {
        self.kinds.iter().flat_map(|kind| &kind.1)
    }
}

/// The share is rounded down.
pub fn counts(words: usize, mutants: usize, survivors: usize) -> String {
    let caught = mutants - survivors;
    let share = (1000 * caught / mutants) as f64 / 10.0;
    let [words, mutants, caught] = [words, mutants, caught].map(|count| grouped(count as u32));
    format!("{words} words give {mutants} mutants, of which {caught} are caught: {share:.1}%")
}
