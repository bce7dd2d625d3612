//! Telling a row of totals from the rows that it sums.

use super::rows::Row;

/// What spreadsheets and people call such a row.
const LABELS: &str = "total totals subtotal sum average mean summe gesamt gesamtsumme \
    zwischensumme gesamtergebnis somme totaux totale totaal suma soma summa razem celkem toplam \
    итого всего 合计 总计 合計 総計 小计 小計 합계";
/// A longer text is no label.
const MAX_WORDS: usize = 4;

/// The rows so far. Their sums are rough, and never enter a result.
#[derive(Default)]
pub struct Totals {
    sums: Vec<f64>,
    rows: u64,
    /// How many cells of the last row were filled.
    filled: usize,
}

impl Totals {
    /// A warning if `row`, which was read as `line`, seems to sum those above.
    pub fn doubt(&mut self, row: &Row, line: &str) -> Option<String> {
        let numbers = Vec::from_iter(line.split(' ').filter_map(|word| word.parse::<f64>().ok()));
        let is_sum = |(number, sum): (&f64, &f64)| (number - sum).abs() < 1e-9 * sum.abs();
        let filled = row.filled().count();
        // 1, 2, 3 is no sum unless a cell, such as the row's name, is left empty too.
        let is_summed = self.rows > 1
            && filled < self.filled
            && !numbers.is_empty()
            && numbers.iter().zip(&self.sums).all(is_sum);
        let mut cells = row.filled().map(|(_, cell)| cell);
        let name = cells.find(|cell| cell.contains(char::is_alphabetic));
        let cause = match name.filter(|name| self.rows > 0 && is_label(name)) {
            Some(label) => format!("'{}' may be a row of totals", label.escape_debug()),
            None if is_summed => "the row holds the totals of those above".to_owned(),
            None => {
                self.sums.resize(numbers.len().max(self.sums.len()), 0.0);
                (self.sums.iter_mut().zip(numbers)).for_each(|(sum, number)| *sum += number);
                (self.rows, self.filled) = (self.rows + 1, filled);
                return None;
            }
        };
        Some(format!("{cause}, and is computed like any other"))
    }
}

/// True for `Total`, `Total net:` or `Grand total`.
fn is_label(cell: &str) -> bool {
    let lower = cell.to_lowercase();
    let mut words = Vec::from_iter(lower.split(|c: char| !c.is_alphabetic()));
    words.retain(|word| !word.is_empty());
    let is_listed = |word: &&str| LABELS.split(' ').any(|label| label == *word);
    words.len() <= MAX_WORDS && words.first().into_iter().chain(words.last()).any(is_listed)
}
