//! Densely packed decimal: three digits in ten bits, by tables 3.3 and 3.4 of IEEE 754-2019.

/// The declet of a number below 1000. A *large* digit, 8 or 9, needs only its last bit.
pub(super) fn encode(number: u32) -> u32 {
    let [a, b, c] = [number / 100, number / 10 % 10, number % 10];
    let (high, middle, low) = match (a > 7, b > 7, c > 7) {
        (false, false, false) => (a / 2, b / 2, c / 2),
        (false, false, true) => (a / 2, b / 2, 4),
        (false, true, false) => (a / 2, c / 2, 5),
        (true, false, false) => (c / 2, b / 2, 6),
        (true, true, false) => (c / 2, 0, 7),
        (true, false, true) => (b / 2, 1, 7),
        (false, true, true) => (a / 2, 2, 7),
        (true, true, true) => (0, 3, 7),
    };
    high << 8 | (a % 2) << 7 | middle << 5 | (b % 2) << 4 | low << 1 | (c % 2)
}

/// The number in the low ten bits. Each of the 24 non-canonical declets repeats another's.
pub(super) fn decode(declet: u32) -> u32 {
    const LARGE: u32 = 4;
    let (high, middle, low) = (declet >> 8 & 3, declet >> 5 & 3, declet >> 1 & 7);
    let (a, b, c) = match (low, middle) {
        (..4, _) => (high, middle, low),
        (4, _) => (high, middle, LARGE),
        (5, _) => (high, LARGE, middle),
        (6, _) => (LARGE, middle, high),
        (_, 0) => (LARGE, LARGE, high),
        (_, 1) => (LARGE, high, LARGE),
        (_, 2) => (high, LARGE, LARGE),
        _ => (LARGE, LARGE, LARGE),
    };
    let digit = |half: u32, last_bit: u32| 2 * half + (declet >> last_bit & 1);
    100 * digit(a, 7) + 10 * digit(b, 4) + digit(c, 0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_number_comes_back_and_24_declets_are_spare() {
        assert!((0..1000).all(|number| decode(encode(number)) == number));
        let spare = Vec::from_iter((0..1024).filter(|&declet| encode(decode(declet)) != declet));
        assert_eq!(spare.len(), 24);
        assert!(spare.iter().all(|it| decode(*it) == decode(it & 0xff)));
    }
}
