# Usage: sh supervise.sh COMMAND_FILE OUTPUT ERRORS
# Runs the command, and exits with its code. If standard input closes first, it asks the command to stop, and waits
# while that stores its partial results.

# R watches for this file to go. Unlike writing one, that also works on a full disk.
trap 'rm -f "$1"' EXIT
# Ctrl-C reaches this script too, but R decides what it means.
trap '' INT
exec 3<&0

/bin/sh "$1" </dev/null >"$2" 2>"$3" 3<&- &
program=$!

{
  read -r _ <&3
  kill "$program"
} >/dev/null 2>&1 &
watcher=$!
# Only now: a child that still had this trap would lose an early signal.
trap 'exit 143' HUP TERM

wait "$program" 2>/dev/null
status=$?
kill -KILL "$watcher" 2>/dev/null
wait "$watcher" 2>/dev/null
exit "$status"
