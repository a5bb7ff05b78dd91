#!/usr/bin/env bash
# Runs Debian's PostgreSQL on loopback, for development and tests. It asks for no password.
#
#   infra/postgres.sh install|start|stop|restart|kill|pause|resume [PORT] [FOLDER]
#
# PORT defaults to 15432. start installs what is missing, and prints the URL once the server answers.
set -euo pipefail
source "$(dirname "$0")/service.sh"

PORT=${2:-15432}
DATA=$(realpath -m "${3:-${TMPDIR:-/tmp}/porteo-postgres-$PORT}")

binaries() { printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -1; }

install_server() { [[ -x $(binaries)/initdb ]] || apt_install postgresql procps; }

# PostgreSQL refuses to run as root.
as_owner() {
  if ((EUID == 0)); then (cd / && runuser -u postgres -- "$@"); else "$@"; fi
}

pids() {
  local server
  server=$(head -1 "$DATA/cluster/postmaster.pid" 2>/dev/null) || true
  if is_ours "$server"; then echo "$server" $(pgrep -P "$server"); fi
}

start() {
  mkdir -p "$DATA"
  ((EUID != 0)) || chown postgres "$DATA"
  [[ -f $DATA/cluster/PG_VERSION ]] ||
    as_owner "$(binaries)/initdb" -D "$DATA/cluster" -U porteo -A trust -E UTF8 --no-locale --no-sync >/dev/null
  # Left by a kill, and taken for a live server while nobody has reaped that process.
  rm -f "$DATA/cluster/postmaster.pid"
  as_owner "$(binaries)/pg_ctl" start --wait --silent -D "$DATA/cluster" -l "$DATA/server.log" \
    -o "-p $PORT -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c max_connections=200" </dev/null >&2 ||
    fail "PostgreSQL did not start. See $DATA/server.log."
}

stop() {
  local server
  read -r server _ <<<"$(pids)"
  [[ -n $server ]] || return 0
  signal CONT
  kill -INT "$server"
  await_exit 30 || crash
}

address() { echo "postgres://porteo@127.0.0.1:$PORT/postgres"; }

dispatch "${1:-}"
