# Usage: sh supervise.sh COMMAND_FILE OUTPUT ERRORS STATUS
# Runs the command, and writes its exit code to STATUS. If standard input closes first, it asks the command to stop,
# and waits while that stores its partial results.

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

wait "$program" 2>/dev/null
status=$?
kill "$watcher" 2>/dev/null
wait "$watcher" 2>/dev/null
echo "$status" 2>/dev/null >"$4"
