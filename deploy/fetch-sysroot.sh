#!/bin/sh
# Unpacks Debian 11's arm64 C library (glibc 2.31, as on JetPack 5) into FOLDER, to link against. The system's apt state is not touched.
set -eu
[ $# -eq 1 ] || { echo "usage: fetch-sysroot.sh FOLDER" >&2; exit 2; }
mkdir -p "$(dirname "$1")"
work=$(realpath "$1").tmp
rm -rf "$work"
mkdir -p "$work/lists/partial" "$work/cache/archives/partial" "$work/root"
touch "$work/status"

private_apt() {
  apt-get -q -o Dir::Etc::SourceList="$work/sources.list" -o Dir::Etc::SourceParts=- -o Dir::State::Lists="$work/lists" \
    -o Dir::State::status="$work/status" -o Dir::Cache="$work/cache" -o APT::Architecture=arm64 -o APT::Architectures=arm64 \
    -o APT::Sandbox::User="$(id -un)" "$@"
}

fetch_from() {
  echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $1 bullseye main" > "$work/sources.list"
  private_apt update && (cd "$work" && private_apt download libc6 libc6-dev libgcc-10-dev libgcc-s1)
}

# Old releases move to the archive in the end.
fetch_from "${DEBIAN_MIRROR:-http://deb.debian.org/debian}" || fetch_from http://archive.debian.org/debian
for package in "$work"/*.deb; do dpkg-deb -x "$package" "$work/root"; done

# Absolute links would lead the linker out to this machine's own libraries.
find "$work/root" -type l -lname '/*' | while read -r link; do ln -sfnr "$work/root$(readlink "$link")" "$link"; done
rm -rf "$1"
mv "$work/root" "$1"
rm -rf "$work"
