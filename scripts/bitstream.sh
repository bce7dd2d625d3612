#!/usr/bin/env bash
# Renews what is stale in bitstreams/ and constraints/: each board design's bitstream, manifest and
# pins, the web page's module, and the manifests of the builds in bitstreams/builds.txt. Run it
# after any change to the hardware, and commit the result.
#
#   scripts/bitstream.sh            whatever is stale
#   scripts/bitstream.sh NAME...    these, stale or not: a board, handheld-BOARD, spi-BOARD, web, or a build
#   scripts/bitstream.sh --check    nothing, but fails if anything is stale
#
# JOBS says how many run side by side (2), and DEKATRON may name a program that is built already.
# Each is stored as soon as it is done, so a second run goes on where the first one stopped.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/renew.sh
copy_program

# Each name's command, and the place of its manifest.
names=()
declare -A commands manifests
add() {
    names+=("$1")
    commands[$1]=$2 manifests[$1]=bitstreams/${3:-$1/manifest.json}
}
while read -r board rest; do
    # The first board's files lie in bitstreams/ itself.
    ((${#names[@]})) && place= || place=manifest.json
    add "$board" "synth --top board --board $board" "$place"
    [[ $rest == *handheld ]] || continue
    for top in handheld spi; do
        add "$top-$board" "synth --top $top --board $board"
    done
done < <("$DEKATRON" boards)
add web web
while read -r name options; do
    add "$name" "synth --top core $options" "$name.json"
done <bitstreams/builds.txt

run() {
    local words
    read -ra words <<<"${commands[$1]}"
    "$DEKATRON" "${words[@]}" "${@:2}" 2>&1 | sed -u "s|^|$1: |"
}

is_current() {
    run "$1" --check "${manifests[$1]}" >/dev/null
}

renew() {
    local name=$1 folder=${manifests[$1]%/*} out=--out file
    [[ $name != web ]] || out=--compile
    run "$name" "$out" "build/$name"
    mkdir -p "$folder"
    for file in "build/$name"/*; do
        case $file in
        *.bin) cp "$file" "$folder" ;;
        *.bit | *.fs | *.wasm) gzip --best --no-name <"$file" >"$folder/${file##*/}.gz" ;;
        *.pcf | *.lpf | *.cst) [[ ${commands[$name]} == *"--top core"* ]] || cp "$file" "constraints/$name.${file##*.}" ;;
        esac
    done
    cp "build/$name/manifest.json" "${manifests[$name]}"
}

renew_stale "$@"
