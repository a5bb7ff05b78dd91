# What postgres.sh and kafka.sh share. Each defines install_server, start, stop, pids and address.

fail() {
  echo "$(basename "$0"): $*" >&2
  exit 1
}

usage() {
  sed -n '2,/^[^#]/s/^# \?//p' "$0" >&2
  exit 2
}

apt_install() {
  local as_root=()
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "$@" >&2
}

# Whether a process is alive and was started on this data folder: a stale pid file must not hit a stranger.
is_ours() {
  [[ -n $1 ]] && grep -qsF -- "$DATA/" "/proc/$1/cmdline"
}

is_running() { [[ -n $(pids) ]]; }

is_listening() { (exec 3<>"/dev/tcp/127.0.0.1/$PORT") 2>/dev/null; }

signal() {
  local pid
  for pid in $(pids); do kill "-$1" "$pid" 2>/dev/null || true; done
}

# Waits up to $1 seconds for the server to end.
await_exit() {
  local deadline=$((SECONDS + $1))
  while is_running; do
    ((SECONDS < deadline)) || return 1
    sleep 0.1
  done
}

crash() {
  signal KILL
  await_exit 10 || fail "the server would not end"
}

launch() {
  install_server
  if ! is_running; then
    ! is_listening || fail "port $PORT is taken. Name another."
    start
  fi
  address
}

dispatch() {
  [[ $PORT =~ ^[0-9]+$ ]] || usage
  case $1 in
    install) install_server ;;
    start) launch ;;
    stop) stop ;;
    restart)
      stop
      launch
      ;;
    kill) crash ;;
    pause) signal STOP ;;
    resume) signal CONT ;;
    *) usage ;;
  esac
}
