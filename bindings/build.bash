# Sourced by the CI steps `python` and `c`. Both crates are built together, so that they share one build of sigbasis.
tools=${XDG_CACHE_HOME:-$HOME/.cache}/sigbasis-ci
manifest=(--manifest-path bindings/Cargo.toml)
# As under maturin: the module takes Python's symbols from the interpreter that loads it.
export PYO3_BUILD_EXTENSION_MODULE=1 CARGO_PROFILE_DEV_OPT_LEVEL=0

cargo fmt "${manifest[@]}" --check --package sigbasis-c --package sigbasis-python
cargo clippy "${manifest[@]}" --locked --workspace -- -D warnings
cargo build "${manifest[@]}" --locked --workspace

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
