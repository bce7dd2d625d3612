# @BOARD@. The pins are those of @SOURCE@.
@PINS@

# The calculator runs at half the oscillator's frequency.
create_clock -name oscillator -period @PERIOD@ [get_ports clock]
create_generated_clock -name halved -source [get_ports clock] -divide_by 2 [get_pins halved/buffer/O]

# The inputs are synchronised inside, and nothing waits for an output.
set_false_path -from [get_ports {reset usb_rx}]
set_false_path -to [all_outputs]

set_property CFGBVS VCCO [current_design]
set_property CONFIG_VOLTAGE 3.3 [current_design]
