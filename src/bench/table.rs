//! The benchmark's report as text.

use super::{Comparison, Contest, Measurement, Operation, Report};
use crate::report::cell;
use std::io::{self, Write};

pub fn print(out: &mut impl Write, report: &Report) -> io::Result<()> {
    writeln!(
        out,
        "The {} {} in {}, simulated, at {} MHz",
        report.size,
        report.arithmetic.noun(),
        report.format,
        report.clock_mhz
    )?;
    let money = report
        .money
        .iter()
        .map(|it| ("Money: amounts and rates", it));
    let typical = format!(
        "Typical operands: {} digits",
        report.arithmetic.format().digits()
    );
    let workloads = [
        (&typical[..], &report.typical),
        ("Short operands: 1 to 5 digits", &report.short),
    ];
    let all = workloads.into_iter().chain(money);
    for (title, measurement) in all.filter(|it| !it.1.operations.is_empty()) {
        writeln!(out, "\n{title}")?;
        print_measurement(out, measurement)?;
    }
    Ok(())
}

fn print_measurement(out: &mut impl Write, measurement: &Measurement) -> io::Result<()> {
    writeln!(
        out,
        "operation       requests  mean cycles  worst cycles  mean µs  second pass  misrounded"
    )?;
    for Operation {
        op,
        requests,
        cycles,
        mean_us,
        second_pass,
        misrounded,
        ..
    } in &measurement.operations
    {
        let percent = second_pass * 100.0;
        let (mean, worst) = (cell(cycles.mean_cycles, 1), cell(cycles.worst_cycles, 0));
        writeln!(
            out,
            "{op:15} {requests:8} {mean:>12} {worst:>13} {mean_us:8.2} {percent:11.1}% {misrounded:11}"
        )?;
    }
    print_profile(out, &measurement.operations)?;
    measurement
        .peers
        .iter()
        .try_for_each(|peer| print_peer(out, peer))
}

fn print_profile(out: &mut impl Write, operations: &[Operation]) -> io::Result<()> {
    let profiled = operations
        .iter()
        .filter_map(|operation| Some((operation.op, operation.routines.as_ref()?)));
    for (row, (op, routines)) in profiled.enumerate() {
        if row == 0 {
            writeln!(out, "\nMean cycles by routine")?;
        }
        let mut routines = Vec::from_iter(routines);
        routines.sort_by(|a, b| b.1.total_cmp(a.1));
        let shares: Vec<_> = routines
            .iter()
            .map(|(routine, cycles)| format!("{routine} {cycles:.1}"))
            .collect();
        writeln!(out, "{op:15} {}", shares.join(", "))?;
    }
    Ok(())
}

fn print_peer(out: &mut impl Write, peer: &Comparison) -> io::Result<()> {
    let name = peer.name;
    if let Some(reason) = &peer.unavailable {
        return writeln!(out, "\n{name} is left out: {reason}");
    }
    if peer.operations.is_empty() {
        return writeln!(out, "\n{name} has none of these operations");
    }
    let version = peer
        .version
        .as_ref()
        .map_or(String::new(), |version| format!(" {version}"));
    writeln!(out, "\n{name}{version}, on one core of this machine")?;
    writeln!(
        out,
        "operation  requests   its µs  core µs  core/its  it misrounds  faster"
    )?;
    for contest in &peer.operations {
        writeln!(out, "{}", row(name, contest))?;
    }
    let total = |of: fn(&Contest) -> usize| peer.operations.iter().map(of).sum::<usize>();
    writeln!(
        out,
        "{name} misrounds {} of {} results",
        total(|contest| contest.misrounded),
        total(|contest| contest.requests)
    )
}

/// The ratios are those of the times as they are printed, so that a reader can check them.
fn row(peer: &str, contest: &Contest) -> String {
    let Contest {
        op,
        requests,
        misrounded,
        ..
    } = contest;
    let [peer_us, core_us] =
        [contest.peer_us, contest.core_us].map(|time| (time * 1e4).round() / 1e4);
    let ratio = core_us / peer_us;
    let (winner, margin) = if ratio < 1.0 {
        ("core", ratio.recip())
    } else {
        (peer, ratio)
    };
    format!("{op:10} {requests:8} {peer_us:8.4} {core_us:8.4} {ratio:9.2} {misrounded:13}  {winner}, {margin:.1}x")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ratios_follow_from_the_printed_times() {
        let contest = Contest {
            op: "add",
            requests: 40,
            peer_us: 0.00834,
            core_us: 0.56,
            ratio: 67.146,
            misrounded: 0,
        };
        let row = row("intel", &contest);
        let cells = Vec::from_iter(row.split_whitespace());
        assert_eq!(
            cells[2..],
            ["0.0083", "0.5600", "67.47", "0", "intel,", "67.5x"]
        );
    }
}
