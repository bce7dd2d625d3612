# Builds the calculator for the @BOARD@ and loads it. With `-tclargs build` or `-tclargs program` it does only that.
cd [file dirname [file normalize [info script]]]
set steps [expr {$argc ? $argv : "build program"}]
foreach step $steps {
    if {$step ni {build program}} { error "there is no step '$step'; the steps are build and program" }
}

if {"build" in $steps} {
    file delete dekatron_board.bit
    read_verilog dekatron_board.v
    read_xdc dekatron_board.xdc
    synth_design -top dekatron_board -part @PART@
    opt_design
    place_design
    route_design
    report_utilization -file utilization.txt
    report_timing_summary -file timing.txt
    foreach check {-setup -hold} {
        if {[get_property SLACK [get_timing_paths $check]] < 0} { error "the design misses its timing; see timing.txt" }
    }
    write_bitstream dekatron_board.bit
}

if {"program" in $steps} {
    open_hw_manager
    connect_hw_server
    open_hw_target
    set device [lindex [get_hw_devices xc7a*] 0]
    current_hw_device $device
    set_property PROGRAM.FILE dekatron_board.bit $device
    program_hw_devices $device
    close_hw_manager
}
