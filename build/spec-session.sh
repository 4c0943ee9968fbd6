#!/bin/sh
# Runs a command under a window manager, with its output on descriptor 3.
set -eu
ready=$HOME/window-manager-ready
mkfifo "$ready"
# The pipe is opened for reading too, so that a write to it never blocks.
exec 4<>"$ready"
{ openbox --startup "sh -c 'echo started >\"$ready\"'" || echo failed >&4; } 3>&- &
read -r state <&4
if [ "$state" != started ]; then
  echo 'openbox did not start' >&3
  exit 1
fi
exec "$@" >&3 2>&3 4>&-
