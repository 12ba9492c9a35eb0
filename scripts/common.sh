# shellcheck shell=bash
# Helpers shared by the set-up scripts.

say() { printf 'set-up: %s\n' "$*" >&2; }

have() { command -v "$1" >/dev/null 2>&1; }

as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

# apt_install ADVICE PACKAGE...: installs Debian packages, or prints ADVICE where there is no apt.
apt_install() {
  local advice=$1
  shift
  if ! have apt-get; then
    say "$advice"
    exit 1
  fi
  say "installing with apt-get: $*"
  as_root apt-get update -qq >&2
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >&2
}
