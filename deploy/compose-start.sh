#!/bin/sh
# Starts a container of docker-compose.yml, so that Compose needs no earlier step.
# The arguments are earshot's. It ends in exec, so earshot gets the container's signals.
set -eu
trap 'exit 143' TERM

if [ "$(id -u)" = 0 ]; then
  # Docker creates a missing host folder as root. Both app and the host's user must be able to write there.
  [ -n "$(ls -A /results)" ] || chmod a+rwx /results
  export HOME=/home/app
  exec start-stop-daemon --start --chuid app --pidfile /none --startas /bin/sh -- "$0" "$@"
fi

if [ "$1" = coordinator ]; then
  [ -s /tls/key.pem ] || dotnet /app/earshot.dll certificates /tls --days 3650
  # The results belong to app, and the host's user must be able to delete them.
  umask 000
else
  waited=0
  until [ -s /tls/key.pem ] || [ $((waited += 1)) -gt 300 ]; do sleep 0.2; done
fi

exec dotnet /app/earshot.dll "$@"
