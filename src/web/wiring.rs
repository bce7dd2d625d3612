//! What to buy, and how to connect it. The first row of each table is its heading.

use crate::calculator::Calculator;
use dekatron_hdl::boards::Wiring;

fn wirings() -> impl Iterator<Item = (&'static str, &'static Wiring)> {
    Calculator::handhelds().filter_map(|it| Some((it.board.title, it.board.handheld.as_ref()?)))
}

pub fn parts() -> Vec<Vec<String>> {
    let boards = Vec::from_iter(wirings().map(|(title, _)| title)).join(" or ");
    let parts = [
        ["Count", "Part", "Which"],
        ["1", "FPGA board", &boards],
        [
            "1",
            "OLED display",
            "128 × 64 dots, 0.96 inch, with an SSD1306 or SSD1315 and seven pins (SPI); \
             not the four-pin I²C kind, and not an SH1106",
        ],
        [
            "2",
            "keypad",
            "4 × 4, membrane or push buttons, with eight pins and no other parts",
        ],
    ];
    parts.map(|row| row.map(str::to_owned).to_vec()).to_vec()
}

pub fn wires() -> Vec<Vec<String>> {
    let boards = Vec::from_iter(wirings().map(|(title, wiring)| (title, wiring.wires())));
    let row = |part: &str, terminal: &str, pins: Vec<&str>| {
        let cells = [part, terminal].into_iter().chain(pins);
        Vec::from_iter(cells.map(str::to_owned))
    };
    let heading = row("Part", "Pin", boards.iter().map(|board| board.0).collect());
    let signals = boards[0].1.iter().enumerate().map(|(at, wire)| {
        let pins = boards.iter().map(|(_, wires)| wires[at].port.pin.name);
        row(wire.part, &wire.terminal, pins.collect())
    });
    let power = [("VCC", "3.3 V"), ("GND", "GND")]
        .map(|(terminal, pin)| row("display", terminal, vec![pin; boards.len()]));
    [heading].into_iter().chain(signals).chain(power).collect()
}

/// The command that loads each board.
pub fn commands() -> Vec<String> {
    let names = Calculator::handhelds().map(|it| it.board.name);
    Vec::from_iter(names.map(|name| format!("dekatron flash --top handheld --board {name}")))
}

/// What the table of wires does not say.
pub fn cautions() -> Vec<String> {
    let headers =
        wirings().map(|(title, wiring)| format!("The {title}'s pins are on {}.", wiring.header));
    let others = [
        "The Alchitry Cu V2 has other connectors, and these pins do not hold for it.",
        "Some of the Tang Nano's pins are shared with its sockets for screens, so leave those empty.",
        "Give the display 3.3 V, not 5 V.",
        "With a membrane keypad face up and its tail toward you, its pins from the left are usually \
         rows 1 to 4 and then columns 1 to 4. Check yours with a meter.",
    ];
    headers.chain(others.map(str::to_owned)).collect()
}
