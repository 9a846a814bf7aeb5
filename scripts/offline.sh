#!/bin/sh
# Runs a command with no network but loopback, where the system allows that.
if unshare -n ip link set lo up 2>/dev/null; then
  exec unshare -n sh -c 'ip link set lo up && exec "$@"' sh "$@"
fi
exec "$@"
