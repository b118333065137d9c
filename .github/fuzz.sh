#!/usr/bin/env bash
# The campaign of action.yml, which sets the variables. The argument is the sigbasis command.
set -euo pipefail

flags=(--tasks="${TASKS:?}" --seconds="${DURATION:?}" --seed="${SEED:?}" --shard="${SHARD:?}")
flags+=(--min-judged="${MIN_JUDGED:?}" --out="${OUT:?}" --report="$OUT/report.json" --report="$OUT/report.xml")
if [[ -z ${AGAINST:-}${WORKER:-} ]]; then
    echo "give the input 'against' or the input 'worker'" >&2
    exit 2
fi
[[ -z ${AGAINST:-} ]] || flags+=(--against="$AGAINST")
[[ -z ${WORKER:-} ]] || flags+=(--worker="$WORKER")
set -f
# shellcheck disable=SC2206 # The arguments are to be split at blanks.
flags+=(${ARGUMENTS:-})

mkdir -p -- "$OUT"
exec "$1" fuzz "${flags[@]}"
