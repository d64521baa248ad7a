#!/usr/bin/env bash
# Writes the sources, as they are now, to standard output as a gzipped tar file.
# Usage: make-tarball.sh TOP_FOLDER
set -euo pipefail
cd "$(dirname "$0")/.."

list_sources() {
    if [[ -e .git ]]; then
        git ls-files -z
    else
        find . -path ./build -prune -o ! -type d -printf '%P\0' | LC_ALL=C sort -z
    fi
}

last_change() {
    if [[ -e .git ]]; then
        git log -1 --format=%ct
    else
        stat -c %Y Makefile
    fi
}

# The same sources always give the same bytes.
date=${SOURCE_DATE_EPOCH:-$(last_change)}
list_sources | tar --create --null --files-from=- --transform="s|^|$1/|S" --mtime="@$date" \
    --owner=0 --group=0 --numeric-owner --mode=go=rX | gzip -9n
