//! The handheld through its pins: [`fingers`] close its contacts, an [`ssd1306`] hears what it
//! sends, and a plain [`model`] of the calculator says what that must show.

mod browser;
mod chips;
mod fingers;
mod model;
mod page;
mod ssd1306;

use chips::Chip;
use fingers::Fingers;
use model::Calculator;
use rand::prelude::*;
use rand_chacha::ChaCha8Rng;
use ssd1306::{Screen, Ssd1306};

/// Plays the fingers' work to `chip`, and gives the screen at each of their looks.
fn screens(chip: Chip, fingers: &Fingers) -> Vec<Screen> {
    let mut changes = chip.run(&fingers.contacts()).into_iter().peekable();
    let mut display = Ssd1306::default();
    let look = |&time: &u64| {
        while let Some((at, pins)) = changes.next_if(|change| change.0 <= time) {
            let heard = display.hear(at, pins);
            heard.unwrap_or_else(|rule| panic!("the display refuses at {at} ns: {rule}"));
        }
        display.screen()
    };
    fingers.looks.iter().map(look).collect()
}

/// Types each burst of keys, and compares the screen with the model's after it.
fn compare(chip: Chip, seed: u64, bursts: &[impl AsRef<str>]) -> Vec<Screen> {
    let mut fingers = Fingers::new(seed, chip.slowness());
    for burst in bursts {
        fingers.type_words(burst.as_ref()).look();
    }
    let (screens, mut model) = (screens(chip, &fingers), Calculator::default());
    for (count, (burst, screen)) in bursts.iter().zip(&screens).enumerate() {
        let words = fingers::words(burst.as_ref());
        words.iter().for_each(|word| model.press(word));
        let last = bursts[count.saturating_sub(8)..=count].iter();
        let last = Vec::from_iter(last.map(AsRef::as_ref));
        assert_eq!(*screen, model.screen(), "seed {seed}, after {last:?}");
    }
    screens
}

/// The same, where X or the message must also be what the manual says.
fn expect(chip: Chip, dialogue: &[(&str, &str)]) {
    let bursts = Vec::from_iter(dialogue.iter().map(|step| step.0));
    for ((keys, wanted), screen) in dialogue.iter().zip(compare(chip, 1, &bursts)) {
        let shown = format!("{} {}", screen.x, screen.message);
        assert_eq!(shown.trim_end(), *wanted, "after {keys:?}");
    }
}

/// Mostly numerals of every length and size, and the keys that edit them.
fn random_burst(random: &mut impl Rng) -> String {
    let digits = |random: &mut dyn RngCore, count: usize| {
        let pool = ["0123456789", "09", "0", "9", "45"].choose(random).unwrap();
        let digit = |_| pool.chars().choose(random).unwrap();
        String::from_iter((0..count).map(digit))
    };
    let (length, digit) = (random.gen_range(1..=24), random.gen_range(0..10));
    let pick =
        |random: &mut dyn RngCore, words: &str| words.split(' ').choose(random).unwrap().to_owned();
    match random.gen_range(0..17) {
        0..=2 => digits(random, 1 + length % 3),
        3 => format!("{}.{}", digits(random, length % 4), digits(random, length)),
        4 => digits(random, length),
        5 => {
            let power = pick(random, "1 3 4 5 9 15 16 17 200 383 384 385 398 399");
            format!("eex {power} {}", pick(random, "chs enter"))
        }
        6 | 7 => pick(
            random,
            "enter enter chs backspace backspace . eex f g clear",
        ),
        8 | 9 => pick(random, "add sub mul div swap"),
        10 => format!("{} {digit}", pick(random, "sto rcl fix fix sci eng")),
        11 => {
            let operator = pick(random, "add sub mul div");
            format!("{} {operator} {}", pick(random, "sto rcl"), digit % 3)
        }
        _ => fingers::names().choose(random).unwrap().to_owned(),
    }
}

#[test]
fn it_takes_a_tangent_and_names_an_error() {
    let dialogue = [
        ("32 deg tan", "0.6248693519093275"),
        ("0 div", "0 divide by zero"),
    ];
    expect(Chip::InProcess, &dialogue);
}

#[test]
#[ignore = "needs verilator and icebox_vlog"]
fn the_cus_bitstream_computes() {
    let dialogue = [
        ("32 deg tan", "0.6248693519093275"),
        ("sto 9 0 div", "0 divide by zero"),
        ("rcl 9 atan fix 2", "32.00"),
    ];
    expect(Chip::Bitstream, &dialogue);
}

#[test]
#[ignore = "needs verilator"]
fn it_behaves_as_the_manual_says() {
    let dialogue = [
        ("", "0"),
        ("3 enter 4 add 2 mul", "14"),
        ("2 enter enter enter mul mul mul mul", "32"),
        ("5 enter 6 backspace 7 sub", "-2"),
        ("lastx", "7"),
        ("1 enter 2 enter 3 enter 4 roll-down", "3"),
        ("roll-up roll-up swap", "4"),
        ("200 enter 15 % add", "230"),
        ("eex", "1e_"),
        ("12 chs backspace", "1e-1_"),
        ("backspace", "1e-_"),
        ("backspace", "1e_"),
        ("backspace chs", "-1_"),
        ("backspace", "0"),
        (
            "1.234567890123456 chs eex 123 chs",
            "-...34567890123456e-123_",
        ),
        ("enter", "-1.234567890123456e-123"),
        (".1234567890123456 chs", "-0.1234567890123456_"),
        ("eex 3 chs enter", "-0.0001234567890123456"),
        ("10 div", "-1.234567890123456e-5"),
        ("1 eex 385 enter", "1e385_ out of range"),
        ("backspace backspace 4 enter", "1e384"),
        ("mul", "1e384 overflow"),
        ("1 eex 398 chs enter 3 div", "0 underflow"),
        ("1 chs sqrt", "-1 invalid input"),
        ("0 mul chs", "0"),
        ("fix 2 .005 enter", "0.01"),
        (".004999999 enter", "5.00e-3"),
        ("fix 9 1234567890123456 enter", "1234567890123456"),
        ("10 div", "123456789012345.6"),
        ("eng 2 12345 enter", "12.3e3"),
        ("all sto", "12345 sto _"),
        ("sin pi sto 0 clear rcl 0", "3.141592653589793"),
        ("mode mode mode 2 enter 3 div", "0.6666666666666667"),
        ("mode 2 enter 3 div", "0.6666666666666666"),
        ("2.7 chs ip", "-2"),
    ];
    expect(Chip::Verilog, &dialogue);
}

#[test]
#[ignore = "needs verilator"]
fn what_is_typed_has_its_size_or_gets_a_message() {
    let (longest, too_long) = ("9".repeat(77), "9".repeat(90));
    let dialogue = [
        ("1.5 eex sub 7 enter", "1.5e-7"),
        ("1.5 eex add 7 enter", "15000000"),
        ("eex chs enter", "1"),
        ("0.00000000000000001 enter", "1e-17"),
        ("12345678901234567 enter", "1.234567890123457e16"),
        ("100000000000000000000000000", "...000000000000000000_"),
        ("enter", "1e26"),
        ("1.0000000000000005 enter", "1"),
        ("1.00000000000000050000000001 enter", "1.000000000000001"),
        (&format!("{longest} enter"), "1e77"),
        (&too_long, "...999999999999999999_ too many digits"),
        ("enter", "...999999999999999999_ too many digits"),
        ("clear", "0"),
        (
            "9.9999999999999995 eex 384 add",
            "...99999999999995e384_ out of range",
        ),
        ("clear 1 eex 1234 enter", "1e1234_ out of range"),
        ("clear 1.000.000 enter", "1.000.000_ not a number"),
        ("clear 1 eex 1.5 sin", "1e1.5_ not a number"),
        ("clear 1 eex 2 eex 3 enter", "1e2e3_ not a number"),
        ("backspace backspace backspace enter", "100"),
    ];
    expect(Chip::Verilog, &dialogue);
}

#[test]
#[ignore = "needs verilator"]
fn the_memories_do_arithmetic() {
    let dialogue = [
        ("10 sto 1 4 sto add", "4 sto + _"),
        ("1", "4"),
        ("sto mul 1 6 sto sub 1 8 sto div 1 rcl 1", "6.25"),
        ("0 sto div 1", "0 divide by zero"),
        ("100 rcl div", "100 rcl / _"),
        ("1", "16"),
        ("rcl sub 1 rcl mul 1 rcl add 1", "67.1875"),
        ("lastx", "60.9375"),
        ("roll-down roll-down", "0"),
        ("5 sto add add 1", "1_"),
        ("fix add 2", "2_"),
    ];
    expect(Chip::Verilog, &dialogue);
}

#[test]
#[ignore = "needs verilator"]
fn every_key_and_seeded_sequences_give_what_the_model_gives() {
    let each = fingers::names().map(|name| format!("3 enter .7 {name}"));
    compare(Chip::Verilog, 0, &Vec::from_iter(each));
    for seed in 1..=3 {
        let random = &mut ChaCha8Rng::seed_from_u64(seed);
        let bursts = Vec::from_iter((0..200).map(|_| random_burst(random)));
        compare(Chip::Verilog, seed, &bursts);
    }
}

#[test]
#[ignore = "needs verilator"]
fn held_keys_phantoms_glitches_and_the_button_do_no_harm() {
    let mut fingers = Fingers::new(7, 1);
    // A held key does not repeat, and does not hide the next.
    fingers.down("1").wait(600).type_words("23").up("1").look();
    // With 1, 2 and 4 closed, the matrix shows 5 too.
    fingers.down("1").wait(40).down("2").wait(40).down("4");
    fingers.wait(80).up("1").wait(40).up("2").up("4").look();
    fingers.glitch("9").type_words("6").look();
    // The shift may be held, or pressed and released.
    fingers.down("f").type_words("sqrt").up("f").look();
    fingers.type_words("deg fix 3").press_reset().look();
    let screens = screens(Chip::Verilog, &fingers);
    let shown = Vec::from_iter(screens.iter().map(|screen| screen.x.as_str()));
    assert_eq!(shown, ["123_", "12312_", "123126_", "15160011876", "0"]);
    assert_eq!(screens[4], Calculator::default().screen());
}
