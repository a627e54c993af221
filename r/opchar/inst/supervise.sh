# Usage: sh supervise.sh COMMAND_FILE OUTPUT ERRORS
# Runs the command, and exits with its code. If standard input closes first, it asks the command to stop, and waits
# while that stores its partial results.

trap '' INT
exec 3<&0

/bin/sh "$1" </dev/null >"$2" 2>"$3" 3<&- &
program=$!

{
  read -r _ <&3
  kill "$program"
} >/dev/null 2>&1 &
watcher=$!

# The traps come only now, because a child that still had them would lose an early signal.
# R watches for the file to go. Unlike writing one, that also works on a full disk.
trap 'kill -KILL "$watcher" 2>/dev/null; wait "$watcher" 2>/dev/null; rm -f "$1"' EXIT
# Ctrl-C also ends the program's R processes. Unless it hears of that at once, it takes their death for a fault.
trap 'kill "$program" 2>/dev/null; wait "$program" 2>/dev/null; exit 130' INT HUP TERM

wait "$program" 2>/dev/null
