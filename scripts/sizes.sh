#!/usr/bin/env bash
# Prints the table of Yosys's count of cells for three FPGA families; with --verilog, only the
# designs that it counts. DEKATRON may name a program that is built already.
set -euo pipefail
cd "$(dirname "$0")/.."
only=${1:-}
source scripts/renew.sh
copy_program
work=$scratch

# count PATTERN: the cells of all types that match
count() {
    awk -v types="^($1)\$" '$1 ~ types { sum += $2 } END { print sum + 0 }' "$work/cells.txt"
}

# row FAMILY OPTIONS COMMAND LUTS CARRIES FLIP-FLOPS MEMORIES
row() {
    read -ra options <<< "$2"
    verilog --top "${options[@]}" > "$work/design.v"
    if [[ $only == --verilog ]]; then
        cat "$work/design.v"
        return
    fi
    module=$(awk '$1 == "module" { print $2; exit }' "$work/design.v")
    (cd "$work" && yosys -q -q -p "read_verilog design.v; $3 -top $module;
        setattr -mod -unset keep_hierarchy; flatten; tee -o cells.json stat -json")
    # One "type count" a line. The order of the columns in stat's text differs between versions.
    sed -n '/"design":/,$p' "$work/cells.json" | tr -d '":,' > "$work/cells.txt"
    memories=$(awk -v types="^($7)\$" '$1 ~ types { printf "%s%s %s", gap, $2, $1; gap = ", " }' "$work/cells.txt")
    echo "| $1 | \`$2\` | $(count "$4") | $(count "$5") | $(count "$6") | ${memories:-none} |"
}

echo "| family | \`--top\` | LUTs | carry cells | flip-flops | memory |"
echo "| --- | --- | ---: | ---: | ---: | --- |"
for top in core "core --size small" wishbone axi convert "wishbone --ieee" pcpi cfu \
    "pcpi --size small --only money"; do
    row iCE40 "$top" synth_ice40 SB_LUT4 SB_CARRY 'SB_DFF.*' 'SB_RAM.*'
done
for top in core "core --size small"; do
    # As for the boards. By default Yosys joins LUTs into wider ones, which takes far more of them.
    row ECP5 "$top" "synth_ecp5 -nowidelut" LUT4 CCU2C TRELLIS_FF 'P?DPW?16KD|TRELLIS_DPR.*'
    row "Xilinx 7" "$top" "synth_xilinx -flatten -noiopad" 'LUT[1-6]' CARRY4 'FD.*' 'RAM.*'
done
