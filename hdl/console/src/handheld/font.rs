//! The display's characters: seven dots high, and each as wide as it needs.
//!
//! The widths are such that the longest number, `-1.234567890123456e-123`, takes exactly the
//! display's 128 columns. Letters are drawn as capitals, and `*` and `/` as × and ÷.

/// A line of characters, and under it their pictures, with a space between two.
#[rustfmt::skip]
const PICTURES: [(&str, [&str; HEIGHT]); 4] = [
    ("0123456789.-_ ", [
        ".###. ..#.. .###. .###. ...#. ##### ..##. ##### .###. .###. .. ... ..... ..",
        "#...# .##.. #...# #...# ..##. #.... .#... ....# #...# #...# .. ... ..... ..",
        "#...# ..#.. ....# ....# .#.#. ####. #.... ...#. #...# #...# .. ... ..... ..",
        "#...# ..#.. ...#. ..##. #..#. ....# ####. ..#.. .###. .#### .. ### ..... ..",
        "#...# ..#.. ..#.. ....# ##### ....# #...# .#... #...# ....# .. ... ..... ..",
        "#...# ..#.. .#... #...# ...#. #...# #...# .#... #...# ...#. .. ... ..... ..",
        ".###. .###. ##### .###. ...#. .###. .###. .#... .###. .##.. ## ... ##### ..",
    ]),
    ("+*/", [
        "..... ..... .....",
        "..#.. #...# ..#..",
        "..#.. .#.#. .....",
        "##### ..#.. #####",
        "..#.. .#.#. .....",
        "..#.. #...# ..#..",
        "..... ..... .....",
    ]),
    ("abcdefghijklm", [
        ".##. ###. .##. ###. ### ### .##. #..# ### ...# #..# #.. #...#",
        "#..# #..# #..# #..# #.. #.. #..# #..# .#. ...# #..# #.. ##.##",
        "#..# #..# #... #..# #.. #.. #... #..# .#. ...# #.#. #.. #.#.#",
        "#### ###. #... #..# ### ### #.## #### .#. ...# ##.. #.. #.#.#",
        "#..# #..# #... #..# #.. #.. #..# #..# .#. ...# #.#. #.. #...#",
        "#..# #..# #..# #..# #.. #.. #..# #..# .#. #..# #..# #.. #...#",
        "#..# ###. .##. ###. ### #.. .### #..# ### .##. #..# ### #...#",
    ]),
    ("nopqrstuvwxyz", [
        "#..# .##. ###. .##. ###. .### ### #..# #...# #...# #...# #...# ####",
        "##.# #..# #..# #..# #..# #... .#. #..# #...# #...# #...# #...# ...#",
        "##.# #..# #..# #..# #..# #... .#. #..# #...# #...# .#.#. .#.#. ..#.",
        "#.## #..# ###. #..# ###. .##. .#. #..# #...# #.#.# ..#.. ..#.. .##.",
        "#.## #..# #... #..# #.#. ...# .#. #..# .#.#. #.#.# .#.#. ..#.. .#..",
        "#..# #..# #... #.#. #..# ...# .#. #..# .#.#. ##.## #...# ..#.. #...",
        "#..# .##. #... .#.# #..# ###. .#. .##. ..#.. #...# #...# ..#.. ####",
    ]),
];

const HEIGHT: usize = 7;

/// Each character with its columns from the left, the last of which is the blank one that follows
/// it. Bit 0 of a column is its top dot.
pub fn glyphs() -> impl Iterator<Item = (char, Vec<u8>)> {
    PICTURES.into_iter().flat_map(|(characters, rows)| {
        characters.chars().enumerate().map(move |(at, character)| {
            let rows = rows.map(|row| row.split(' ').nth(at).expect("a picture").as_bytes());
            let column = |x: usize| {
                let dots = rows.iter().map(|row| u8::from(row.get(x) == Some(&b'#')));
                dots.rfold(0, |below, dot| below << 1 | dot)
            };
            (character, (0..=rows[0].len()).map(column).collect())
        })
    })
}

/// The columns that `text` takes.
pub(super) fn width(text: &str) -> i32 {
    let glyph = |wanted| glyphs().find(|glyph| glyph.0 == wanted).expect("a glyph");
    text.chars().map(|it| glyph(it).1.len() as i32).sum()
}
