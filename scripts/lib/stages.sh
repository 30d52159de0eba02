# shellcheck shell=bash
# Timed stages, and a second lane that runs beside them. Source setup.sh first.
# Linking the site keeps only one core busy, and installing hardly any, so a second lane fills the gaps.

mkdir -p target
# The outermost script begins the list of times, and prints it when it ends.
if [ -z "${GREIBACH_TIMES:-}" ]; then
  export GREIBACH_TIMES=$ROOT/target/times.txt
  : >"$GREIBACH_TIMES"
  prints_times=1
fi
lane=

# stage NAME COMMAND…
stage() {
  local began=$SECONDS
  say "$1"
  "${@:2}"
  printf '%5d s  %s\n' $((SECONDS - began)) "$1" | tee -a "$GREIBACH_TIMES" >&2
}

# Starts a command in the second lane. Its output waits for `join`.
beside() {
  lane_log=$(mktemp)
  # Job control gives the lane a process group, so that all of it can be ended.
  set -m
  "$@" </dev/null >"$lane_log" 2>&1 &
  lane=$!
  set +m
}

# Waits for the second lane, and fails if that did.
join() {
  local status=0
  wait "$lane" || status=$?
  lane=
  cat "$lane_log" && rm "$lane_log"
  return "$status"
}

finish() {
  if [ -n "$lane" ]; then
    kill -- "-$lane" 2>/dev/null || true
    rm -f "$lane_log"
  fi
  if [ -n "${prints_times:-}" ]; then
    say "The stages, of which some ran side by side:"
    printf '%5d s  %s\n' "$SECONDS" "In all" | cat "$GREIBACH_TIMES" - >&2
  fi
}
trap finish EXIT
