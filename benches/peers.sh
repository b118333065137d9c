#!/usr/bin/env bash
# Times `sigbasis gb` beside the peers that are installed, as whole processes that print their basis.
#
#   benches/peers.sh [FILE ...]
#
# Each FILE is a system in msolve's format; the default is five standard families. It finds `msolve` on the PATH,
# and the Python package `grobx` through $PYTHON. A ratio is our best time over the best peer's.
# Settings: THREADS (1), RUNS (3), CAP (600 seconds), FLAGS (for sigbasis), PYTHON (python3), SIGBASIS (built here).
set -euo pipefail
export LC_ALL=C
threads=${THREADS:-1} runs=${RUNS:-3} cap=${CAP:-600} python=${PYTHON:-python3}
read -ra flags <<<"${FLAGS:-}"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

if [[ -z ${SIGBASIS:-} ]]; then
  root=$(dirname "$0")/..
  cargo build --release --quiet --manifest-path "$root/Cargo.toml"
  SIGBASIS=${CARGO_TARGET_DIR:-$root/target}/release/sigbasis
fi

peers=()
if command -v msolve >/dev/null; then peers+=(msolve); fi
if "$python" -c 'import grobx' 2>/dev/null; then peers+=(grobx); fi
if ((${#peers[@]} == 0)); then
  echo "neither msolve nor grobx is installed" >&2
  exit 2
fi

if (($# == 0)); then
  for system in katsura-12 cyclic-8 eco-12 noon-9 reimer-7; do
    "$SIGBASIS" example "${system%-*}" "${system#*-}" >"$work/$system.ms"
    set -- "$@" "$work/$system.ms"
  done
fi

# run PROGRAM FILE
run() {
  local algebra=()
  case $1 in
    sigbasis) timeout "$cap" "$SIGBASIS" gb "$2" --threads "$threads" "${flags[@]}" ;;
    msolve)
      # Its fastest linear algebra serves prime fields only.
      [[ $(sed -n '2s/[^0-9]//gp' "$2") == 0 ]] || algebra=(-l 44)
      timeout "$cap" msolve -g 2 -t "$threads" "${algebra[@]}" -f "$2"
      ;;
    grobx)
      timeout "$cap" "$python" -c \
        'import sys, grobx; print(grobx.groebner(sys.stdin.read(), threads=int(sys.argv[1])).basis)' "$threads" <"$2"
      ;;
  esac
}

# best PROGRAM FILE: the least time in microseconds, or nothing if the program fails.
best() {
  local least='' start elapsed
  for ((i = 0; i < runs; i++)); do
    start=${EPOCHREALTIME/./}
    run "$1" "$2" >"$work/$1.out" 2>"$work/$1.err" || return 0
    elapsed=$((${EPOCHREALTIME/./} - start))
    if [[ -z $least ]] || ((elapsed < least)); then least=$elapsed; fi
  done
  echo "$least"
}

# cell NUMERATOR DENOMINATOR
cell() {
  if [[ -n $1 && -n $2 ]]; then awk -v a="$1" -v b="$2" 'BEGIN { printf " %9.3f", a / b }'; else printf ' %9s' failed; fi
}

status=0
printf '%-20s' system
printf ' %9s' sigbasis "${peers[@]}" ratio
echo
for file in "$@"; do
  printf '%-20s' "$(basename "$file" .ms)"
  ours=$(best sigbasis "$file") fastest=''
  cell "$ours" 1000000
  for peer in "${peers[@]}"; do
    theirs=$(best "$peer" "$file")
    cell "$theirs" 1000000
    if [[ -n $theirs ]] && [[ -z $fastest || $theirs -lt $fastest ]]; then fastest=$theirs; fi
  done
  cell "$ours" "$fastest"
  if [[ -z $ours ]] || ! "$SIGBASIS" check "$file" "$work/sigbasis.out" --reduced >/dev/null; then
    printf '  our answer is missing or not confirmed'
    status=1
  fi
  echo
done
exit $status
