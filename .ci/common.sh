# Functions for the checks on other targets. A script reads this from the root of the checkout.

root=$PWD
oldest=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)

# Runs the Cargo of the oldest supported Rust. An emulator that hangs is stopped.
oldest_cargo() {
    timeout 15m bash "$root/.ci/cargo" "$oldest" "$@" </dev/null
}

# Takes a program, and the Debian package to install if it is missing.
need() {
    command -v "$1" >/dev/null && return
    local apt=(apt-get -qq)
    [ "$(id -u)" = 0 ] || apt=(sudo "${apt[@]}")
    "${apt[@]}" update
    "${apt[@]}" install --yes --no-install-recommends "$2"
}

# Takes a name, a text, and a command that must succeed and print that text.
expect_output() {
    local name=$1 expected=$2 actual
    shift 2
    actual=$("$@") || { tail -n 5 <<<"$actual" >&2; return 1; }
    [ -n "$actual" ] || { echo "$name printed nothing" >&2; return 1; }
    diff <(echo "$expected") <(echo "$actual")
    echo "$name: $(wc -l <<<"$actual") lines are the same"
}
