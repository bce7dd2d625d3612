//! What a program says to the board, as opposed to what a person types.
//!
//! A frame is STX, nibbles written as the letters `@` to `O`, and ETX. The reply's CRC covers the
//! request as the board received it and then the reply, so one check on the host finds damage in
//! either direction and tells a reply from a late one to an earlier request.

use crc::{Crc, CRC_16_IBM_3740};
use dekatron_model::any;
use dekatron_model::open::{Class, Decimal, Flags, Outcome, Request};

/// The version of the frames that this module and the board's program speak.
pub const VERSION: u32 = 1;
/// Asks for the greeting, and discards a half-typed line.
pub const ENQUIRY: u8 = 0x05;
/// The greeting is this, the version in decimal, and CR LF, in every version.
pub const GREETING: &str = "Dekatron protocol ";
/// The board asks the sender to pause.
pub const XOFF: u8 = 0x13;
/// The board asks the sender to go on.
pub const XON: u8 = 0x11;

pub(super) const START: u8 = 0x02;
pub(super) const END: u8 = 0x03;
/// The letter of nibble 0.
pub(super) const NIBBLE_BASE: u8 = b'@';
pub const EXPONENT_BIAS: i32 = 512;
/// Nibbles in a number: its tag, three of exponent, and the digits.
pub(super) const NUMBER: usize = 4 + Decimal::DIGITS as usize;
/// Nibbles in a request: x, y, two of opcode, unit and mode.
pub(super) const REQUEST: usize = 2 * NUMBER + 4;
/// Nibbles in a reply: the result, four of flags and four of CRC.
const REPLY: usize = NUMBER + 8;

const CRC: Crc<u16> = Crc::<u16>::new(&CRC_16_IBM_3740);

/// The first nibble of a number.
pub(super) const fn tag(class: Class, sign: bool) -> u8 {
    class.code() << 1 | sign as u8
}

/// A number as a frame carries it and as the console's stack holds it.
pub(super) fn number_bytes(number: Decimal) -> Vec<u8> {
    let exponent = (number.exponent() + EXPONENT_BIAS) as u16;
    let head = u16::from(tag(number.class(), number.sign())) << 12 | exponent;
    [&head.to_be_bytes()[..], &number.bcd().to_be_bytes()].concat()
}

fn request_bytes(request: &Request) -> Vec<u8> {
    let (opcode, unit) = any::Op::from(request.op).ports(request.unit);
    let command = vec![opcode, unit << 4 | request.mode.code()];
    [number_bytes(request.x), number_bytes(request.y), command].concat()
}

fn nibbles(bytes: Vec<u8>) -> impl Iterator<Item = u8> {
    bytes.into_iter().flat_map(|byte| [byte >> 4, byte & 15])
}

/// The frame that asks for `request`.
pub fn encode(request: &Request) -> Vec<u8> {
    let letters = nibbles(request_bytes(request)).map(|nibble| NIBBLE_BASE + nibble);
    [START].into_iter().chain(letters).chain([END]).collect()
}

/// The outcome in the first whole and undamaged reply to `request` that `received` holds.
pub fn decode(request: &Request, received: &[u8]) -> Option<Outcome> {
    received.windows(REPLY + 2).find_map(|frame| match frame {
        [START, letters @ .., END] => reply(request, letters),
        _ => None,
    })
}

fn reply(request: &Request, letters: &[u8]) -> Option<Outcome> {
    let nibble = |letter: u8| Some(letter ^ NIBBLE_BASE).filter(|&nibble| nibble < 16);
    let bytes = letters
        .chunks(2)
        .map(|pair| Some(nibble(pair[0])? << 4 | nibble(pair[1])?))
        .collect::<Option<Vec<u8>>>()?;
    // A message followed by its own CRC leaves no remainder.
    if CRC.checksum(&[&request_bytes(request)[..], &bytes].concat()) != 0 {
        return None;
    }
    let (&head, rest) = bytes.split_first_chunk()?;
    let (&digits, rest) = rest.split_first_chunk()?;
    let (head, flags) = (
        u16::from_be_bytes(head),
        u16::from_be_bytes(*rest.first_chunk()?),
    );
    let value = Decimal::from_bcd(
        head >> 12 & 1 == 1,
        Class::from_code((head >> 13) as u8)?,
        i32::from(head & 0xfff) - EXPONENT_BIAS,
        u64::from_be_bytes(digits),
    )?;
    let flags = Flags::from_bits(flags.try_into().ok()?)?;
    Some(Outcome { value, flags })
}
