# shellcheck shell=bash
# What the scripts of records share. bitstream.sh and long-checks.sh each define `names`, and `is_current` and `renew` of
# one name, and then call `renew_stale` with their arguments. A name in $alone waits for those before it.

export PATH="$PWD/.venv/bin:$PATH"

# Sets $DEKATRON to a copy of the program, which no other build can replace in mid-run.
copy_program() {
    local program=${DEKATRON:-}
    if [[ ! $program ]]; then
        # As the tests build it, so that where they have run there is nothing to do.
        cargo test --quiet --locked --no-run --test command_line
        program=${CARGO_TARGET_DIR:-target}/debug/dekatron
    fi
    scratch=$(mktemp -d)
    trap 'rm -r "$scratch"' EXIT
    cp "$(command -v "$program")" "$scratch/dekatron"
    export DEKATRON=$scratch/dekatron
}

# So that neither the version nor a doc comment counts.
without_comments() {
    sed -e 's| *//.*||' -e '/^$/d'
}

verilog() {
    "$DEKATRON" verilog "$@" 2> >(grep -v '^warning:' >&2) | without_comments
}

fail() {
    echo "$*" >&2
    exit 1
}

# shellcheck disable=SC2154
renew_stale() {
    local name due=() failed=()
    if (($# == 0)) || [[ $* == --check ]]; then
        for name in "${names[@]}"; do
            is_current "$name" || due+=("$name")
        done
        if ((${#due[@]} == 0)); then
            echo "All ${#names[@]} records are current."
            return
        fi
        (($# == 0)) || fail "Stale, until $0 has run: ${due[*]}"
    else
        for name; do
            [[ " ${names[*]} " == *" $name "* ]] || fail "There is no '$name'. The names are: ${names[*]}"
        done
        due=("$@")
    fi

    echo "Due: ${due[*]}"
    for name in "${due[@]}"; do
        while (($(jobs -rp | wc -l) >= ${JOBS:-2})); do wait -n || true; done
        [[ $name != "${alone:-}" ]] || wait
        (
            TIMEFORMAT="$name: ended after %0R s, with %0U s of processor time"
            time renew "$name"
            touch "$scratch/${name//\//-}.done"
        ) &
    done
    wait
    for name in "${due[@]}"; do
        [[ -e $scratch/${name//\//-}.done ]] || failed+=("$name")
    done
    ((${#failed[@]} == 0)) || fail "Failed: ${failed[*]}"
}
