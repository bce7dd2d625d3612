//! Whether a loader did its work, and if not, why. Both loaders exit with 0 after some failures.

use super::watch::Run;
use super::Memory;
use dekatron_hdl::boards::{Bridge, Description, Loader};
use std::fs;

/// The name of a loader's last step, and the word that follows when it went well; in lower case.
pub type Sign = (&'static str, &'static str);

/// There are several where chips or versions differ.
pub fn signs(loader: Loader, memory: Memory) -> &'static [Sign] {
    match (loader, memory) {
        (Loader::Iceprog, _) => &[("verify ok", "")],
        (_, Memory::Sram) => &[
            ("disable configuration:", "done"),
            ("load sram", "\ndone"),
            ("sram flash:", "success"),
        ],
        (Loader::OpenFpgaLoader { verifies: true, .. }, _) => &[("verifying write", "\ndone")],
        _ => &[("crc check:", "success"), ("write flash", "\ndone")],
    }
}

/// What went wrong, if anything did. A run that shows none of the `signs` has failed.
pub fn fault(run: &Run, board: &Description, memory: Memory, signs: &[Sign]) -> Option<String> {
    let said = run.said.to_lowercase();
    let shows = |&(step, word): &Sign| said.rsplit_once(step).is_some_and(|it| it.1.contains(word));
    diagnose(run, board, memory, is_plugged_in(&board.bridge)).or_else(|| {
        let doubt = "it ended without reporting success, so the board may not have the design. \
                     Unplug the board, and try again";
        (!signs.iter().any(shows)).then(|| doubt.to_owned())
    })
}

fn diagnose(
    Run { status, said }: &Run,
    board: &Description,
    memory: Memory,
    plugged_in: bool,
) -> Option<String> {
    let Description { title, bridge, .. } = board;
    let says = |phrases: &[&str]| {
        let said = said.to_lowercase();
        phrases.iter().any(|phrase| said.contains(phrase))
    };
    let other_board = format!("If this is no {title}, name the board with --board");
    let Some(status) = status else {
        return Some(format!(
            "the loader was stopped at the time limit, which --timeout sets; the flash memory may \
             not answer. Unplug the board, and try again. {other_board}"
        ));
    };
    // The loaders say the same when there is no board as when they may not open it.
    let unfound = says(&["can't find", "unable to open ftdi"]);
    Some(if says(&["permission"]) || (unfound && plugged_in) {
        format!(
            "no permission to use the board's USB bridge, or another program holds it. On Linux, \
             put this line in /etc/udev/rules.d/53-dekatron.rules and plug the board in again:\n  \
             ATTRS{{idVendor}}==\"{:04x}\", ATTRS{{idProduct}}==\"{:04x}\", TAG+=\"uaccess\"",
            bridge.vendor, bridge.product
        )
    } else if unfound {
        format!(
            "no board found: plug the {title} in with a cable that carries data. \
             If it is plugged in, you may lack permission to use it"
        )
    } else if says(&["mismatch between target's idcode"]) {
        "the board has another chip than the bitstream is for; `dekatron boards` lists the chips, \
         and `dekatron synth --chip` builds for one"
            .to_owned()
    } else if says(&["block protection is set"]) {
        match board.after_bootloader {
            Some(address) if memory == Memory::Flash => format!(
                "the start of the flash memory is write-protected, as it is when it holds the \
                 {title}'s bootloader, and nothing was written. `--bootloader keep` writes after \
                 it, at {address:#x}, and --sram leaves the flash memory alone"
            ),
            _ => "the flash memory is write-protected, and nothing was written; \
                  `openFPGALoader --unprotect-flash` lifts that"
                .to_owned(),
        }
    } else if says(&["crc check : fail"]) {
        "the chip's checksum is not the bitstream's. openFPGALoader before 0.12 asks too early, \
         and may say so of a good write: see if the design starts when the board is plugged in \
         again, or use a newer loader"
            .to_owned()
    } else if says(&["found difference", "verification failed"]) {
        format!("the flash memory does not read back as it was written. {other_board}")
    } else if did_not_start(said, status.success()) {
        format!("the FPGA did not start from what was written: CDONE stayed low. {other_board}")
    } else if !status.success() || says(&["fail"]) {
        let what = match memory {
            Memory::Sram => "the FPGA could not be loaded",
            _ => "the board's flash memory could not be written",
        };
        format!("{what} ({status}). {other_board}")
    } else {
        return None;
    })
}

/// iceprog reports CDONE several times, and it is rightly low until the last, which only a run that
/// `ended_well` reaches. openFPGALoader writes `FAIL`, or from version 1.0 on `Fail`.
fn did_not_start(said: &str, ended_well: bool) -> bool {
    let said = said.to_lowercase();
    let last = |label: &str| said.rsplit_once(label).map(|(_, rest)| rest.trim_start());
    (ended_well && last("cdone:").is_some_and(|level| level.starts_with("low")))
        || last("wait for cdone").is_some_and(|rest| rest.contains("fail"))
}

/// True if Linux lists such a bridge.
fn is_plugged_in(bridge: &Bridge) -> bool {
    let devices = fs::read_dir("/sys/bus/usb/devices").into_iter().flatten();
    devices.flatten().any(|device| {
        let is = |name, id: u16| {
            let text = fs::read_to_string(device.path().join(name));
            text.is_ok_and(|text| u16::from_str_radix(text.trim(), 16) == Ok(id))
        };
        is("idVendor", bridge.vendor) && is("idProduct", bridge.product)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use dekatron_hdl::boards::DEFAULT;

    #[test]
    fn a_board_that_is_there_but_not_found_lacks_permission() {
        let run = Run {
            status: Some(Default::default()),
            said: "Can't find iCE FTDI USB device (vendor_id 0x0403).".to_owned(),
        };
        let fault = |plugged_in| diagnose(&run, DEFAULT, Memory::Flash, plugged_in).unwrap();
        assert!(fault(false).starts_with("no board found"));
        assert!(fault(true).starts_with("no permission"));
    }
}
