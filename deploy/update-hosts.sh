#!/bin/sh
# Updates boxes in turn over SSH, and stops at the first failure so that a bad package reaches one patient at most.
set -eu

refuse() {
  echo "update-hosts: $1" >&2
  exit 2
}

[ $# -ge 2 ] || refuse "usage: update-hosts.sh HOSTS_FILE PACKAGE...  (one package for each architecture)"
list=$1
shift
{ [ -r "$list" ] && [ ! -d "$list" ]; } || refuse "cannot read $list"
for package; do
  { [ -f "$package" ] && [ -f "$package.sha256" ]; } || refuse "$package or its .sha256 is missing"
  [ "$(sha256sum < "$package" | cut -c 1-64)" = "$(cut -c 1-64 "$package.sha256")" ] || refuse "$package does not match its .sha256"
done

read_list() {
  case $(od -An -tx1 -N2 "$list") in
    *'ff fe' | *'fe ff') iconv -f UTF-16 -t UTF-8 "$list" ;;
    *) cat "$list" ;;
  esac
}

# One [user@]host a line. Comments, blank lines, a byte-order mark and any line ending are allowed.
hosts=$(read_list | tr '\r' '\n' | sed "1s/^$(printf '\357\273\277')//; s/#.*//; s/^[[:space:]]*//; s/[[:space:]]*\$//; /^\$/d")
[ -n "$hosts" ] || refuse "$list names no host"
if bad=$(printf '%s\n' "$hosts" | LC_ALL=C grep -a -m 1 -v '^[A-Za-z0-9_][A-Za-z0-9_.@:-]*$'); then
  refuse "$list: '$bad' is not a host"
fi

remote() {
  ssh -o BatchMode=yes -o ConnectTimeout=15 -o ServerAliveInterval=15 -- "$host" "$1"
}

update_host() {
  arch=$(remote 'dpkg --print-architecture' < /dev/null) || return 1
  for package; do
    case $package in
      *_"$arch".deb)
        remote "f=\$(mktemp) && trap 'rm -f \"\$f\"' EXIT && cat > \"\$f\" &&
          sudo -n bciedge update \"\$f\" --sha256 $(cut -c 1-64 "$package.sha256")" < "$package"
        return
        ;;
    esac
  done
  echo "update-hosts: no package for $arch was given" >&2
  return 1
}

updated=0
for host in $hosts; do
  echo "== $host"
  if ! update_host "$@"; then
    echo "update-hosts: $host failed after $updated updated; later hosts were not touched." >&2
    exit 1
  fi
  updated=$((updated + 1))
done
echo "$updated updated."
