#!/usr/bin/env bash
# Installs the committed tree in both ways that users do, from git and from packages, and runs
# each installed program far from the checkout.
set -euo pipefail
cd "$(dirname "$0")/.."
checkout=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# The dev profile in the checkout's target folder, so that the dependencies are not built again.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$checkout/target}
install() {
    cargo install --quiet --debug --root "$scratch/$1" "${@:2}"
}

install git --locked --git "file://$checkout" --rev "$(git rev-parse HEAD)" dekatron

# Each package stands in for its published self, so a file that a package leaves out is missed.
cargo package --quiet --workspace --no-verify --allow-dirty
version=$(cargo pkgid | sed 's/.*[#@]//')
patches=()
for name in dekatron dekatron-{model,verilog,driver,embedded,bounds,derive,describe,parts,microprogram,console,hdl,sim}; do
    tar -xzf "$CARGO_TARGET_DIR/package/$name-$version.crate" -C "$scratch"
    [[ $name == dekatron ]] || patches+=(--config "patch.crates-io.$name.path='$scratch/$name-$version'")
done
install packages --offline --path "$scratch/dekatron-$version" "${patches[@]}"
rm -rf "$scratch"/dekatron-*
# What those builds left in the target folder must not depend on where their source lay.
cargo build --quiet --locked

# The README's commands, as printed. No board is here to flash, and `synth` is tried below.
readme() {
    sed -n -e '/^dekatron synth/d' -e 's/^dekatron flash/& --dry-run/' -e '/^dekatron /p' "$checkout/README.md"
}

try() {
    cd "$scratch/$1"
    for backend in rtl verilator; do
        [[ $(bin/dekatron eval sin 30 deg --backend $backend) == 0.5 ]]
    done
    bin/dekatron verilog --top core -o core.v
    grep -q '^module dekatron_core' core.v
    for board in $(bin/dekatron boards | cut -d ' ' -f 1); do
        bin/dekatron flash --board "$board" --dry-run
    done
    PATH=$PWD/bin:$PATH bash -ec "$(readme)" </dev/null >/dev/null
    echo "The program installed from $1 works."
}

try git
try packages
# The tests place and route; here it is enough that the flow needs no file of the checkout.
bin/dekatron synth --top core --size small --count --json | grep '"logic_cells"'
