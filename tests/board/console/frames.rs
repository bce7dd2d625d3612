//! The frames of the protocol, whole and damaged.

use super::board;
use dekatron_hdl::open::protocol::{decode, encode};
use dekatron_model::open::{golden, Request};

fn request() -> Request {
    "div -1.50e-390 7 floor".parse().unwrap()
}

/// `frame` with the byte at `at` dropped, doubled, and changed by each of `flips`.
fn damaged(frame: &[u8], at: usize, flips: impl IntoIterator<Item = u8>) -> Vec<Vec<u8>> {
    let changes = flips.into_iter().map(|flip| vec![frame[at] ^ flip]);
    let replacements = [vec![], vec![frame[at]; 2]].into_iter().chain(changes);
    replacements
        .map(|bytes| [&frame[..at], &bytes, &frame[at + 1..]].concat())
        .collect()
}

#[test]
fn no_damaged_reply_gives_a_wrong_result() {
    let (request, right) = (request(), golden::evaluate(&request()));
    let reply = board().press(encode(&request)).into_bytes();
    assert_eq!(decode(&request, &reply), Some(right));
    let mut other = request;
    other.x = -request.x;
    assert_eq!(decode(&other, &reply), None);
    for at in 0..reply.len() {
        for received in damaged(&reply, at, 1..=255) {
            // A doubled STX or ETX leaves the frame whole.
            let whole = received.windows(reply.len()).any(|frame| frame == reply);
            assert_eq!(decode(&request, &received), whole.then_some(right));
        }
    }
}

/// After each damaged request the same one is sent whole, as the host would.
fn check_damaged_requests(places: impl IntoIterator<Item = usize>) {
    let (request, right) = (request(), golden::evaluate(&request()));
    let frame = encode(&request);
    let mut board = board();
    board.expect(&[("deg ceiling 7", "7")]);
    for at in places {
        for sent in damaged(&frame, at, [1, frame[at] ^ b'\r']) {
            let answer = decode(&request, board.press(&sent).as_bytes());
            let whole = sent.windows(frame.len()).any(|part| part == frame);
            assert_eq!(answer, whole.then_some(right), "{sent:?}");
            assert_eq!(
                decode(&request, board.press(&frame).as_bytes()),
                Some(right)
            );
        }
    }
    board.press("\x03");
    let sine = golden::evaluate(&"sin 7 deg ceiling".parse().unwrap()).to_string();
    board.expect(&[("sin", &sine), ("drop", "")]);
}

#[test]
fn a_damaged_request_is_not_answered_and_disturbs_nothing() {
    check_damaged_requests([20]);
}

#[test]
#[ignore = "slow"]
fn nor_is_one_damaged_at_an_end_or_in_any_field() {
    check_damaged_requests([0, 1, 4, 21, 24, 40, 42, 43, 44, 45]);
}
