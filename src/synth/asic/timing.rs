//! A netlist's constraints, and its fastest clock by OpenSTA.

use super::{LIBRARY, NETLIST, SDC};
use crate::report;
use crate::synth::folder::Folder;
use anyhow::{Context, Result};
use dekatron_hdl::Top;
use dekatron_sim::Tool;

const OPENSTA: Tool = Tool::debian("sta", "opensta");
const SCRIPT: &str = "timing.tcl";
const PERIOD: &str = "period.txt";

/// Inputs come from flip-flops on the same clock through `buffer`, but for those of SPI.
pub fn constraints(top: Top, buffer: &str) -> String {
    let (inputs, unrelated) = match top {
        Top::Spi => (
            "reset",
            "# These are synchronised inside.\nset_false_path -from [get_ports {sck cs_n mosi}]\n",
        ),
        _ => (
            "reset req_valid req_op* req_unit* req_mode* req_x* req_y* req_z* rsp_ready",
            "",
        ),
    };
    let inputs = match top {
        Top::Core => inputs.replace(" req_z*", ""),
        _ => inputs.to_owned(),
    };
    format!(
        "# Times are in nanoseconds, and loads in picofarads.\n\
         create_clock -name clock -period 20 [get_ports clock]\n\
         set inputs [get_ports {{{inputs}}}]\n\
         set_input_delay -clock clock 0 $inputs\nset_driving_cell -lib_cell {buffer} $inputs\n\
         set_output_delay -clock clock 0 [all_outputs]\nset_load 0.02 [all_outputs]\n{unrelated}"
    )
}

/// In MHz, unless OpenSTA is missing. A clock gate's input has only half a period, so the shortest
/// period is searched for, and not worked out from one slack.
pub fn fmax(folder: &Folder, module: &str) -> Result<Option<f64>> {
    let sta = match OPENSTA.find() {
        Ok((sta, _)) => sta,
        Err(error) => {
            report::warning(format_args!("the clock is not reported: {error}"));
            return Ok(None);
        }
    };
    let script = format!(
        "read_liberty {LIBRARY}\nread_verilog {NETLIST}\nlink_design {module}\n\
         set_cmd_units -time ns -capacitance pF\nread_sdc {SDC}\n\
         proc meets {{period}} {{\n    create_clock -name clock -period $period [get_ports clock]\n    \
         set paths [find_timing_paths -path_delay max -sort_by_slack]\n    \
         expr {{[get_property [lindex $paths 0] slack] >= 0}}\n}}\n\
         set short 0.0\nset long 16.0\n\
         while {{$long < 1e4 && ![meets $long]}} {{ set long [expr {{2 * $long}}] }}\n\
         while {{$long - $short > $long / 1000}} {{\n    set middle [expr {{($short + $long) / 2}}]\n    \
         if {{[meets $middle]}} {{ set long $middle }} else {{ set short $middle }}\n}}\n\
         if {{![meets $long]}} {{ error \"no clock is slow enough\" }}\n\
         report_checks -path_delay max > critical-path.txt\n\
         set file [open {PERIOD} w]\nputs $file $long\nclose $file\n"
    );
    folder.write(SCRIPT, &script)?;
    folder.remove(PERIOD)?;
    // It goes on after some errors, and ends with the status 0 after any.
    let mut command = sta.command();
    let command = command.current_dir(folder.path(""));
    let output = sta.run(command.args(["-no_init", "-no_splash", "-exit", SCRIPT]))?;
    let said = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    folder.write("sta.log", &said)?;
    let error = said.lines().find(|line| line.starts_with("Error"));
    let period = folder.read(PERIOD).ok().filter(|_| error.is_none());
    let period = period.and_then(|it| String::from_utf8_lossy(&it).trim().parse::<f64>().ok());
    let period = period.with_context(|| format!("sta failed: {}", error.unwrap_or(&said)))?;
    Ok(Some((1e4 / period).floor() / 10.0))
}
