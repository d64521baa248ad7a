#!/usr/bin/env bash
# Unpacks this system's source packages, with their security patches, as FOLDER/PACKAGE.
# Usage: fetch-sources.sh FOLDER PACKAGE...
# It needs no root, and leaves apt's own settings and lists alone.
set -euo pipefail

mkdir -p "$1"
cd "$1"
shift

rm -rf apt "$@"
mkdir -p apt/sources apt/lists/partial

# Ask the archives that apt already uses, for source instead of programs.
for list in /etc/apt/sources.list /etc/apt/sources.list.d/*.{list,sources}; do
    [[ -f $list ]] || continue
    sed -E '/^deb-src/d; s/^deb\b/deb-src/; s/^Types:.*/Types: deb-src/' "$list" >"apt/sources/${list##*/}"
done

options=(-qq -o Dir::Etc::SourceList=/dev/null -o "Dir::Etc::SourceParts=$PWD/apt/sources"
    -o "Dir::State::Lists=$PWD/apt/lists" -o "Dir::Cache=$PWD/apt" -o "APT::Sandbox::User=$(id -un)")
apt-get "${options[@]}" update || echo "Going on with the archives that answered." >&2

# A mirror may list a version whose source it does not hold.
download_newest() (
    cd apt
    for version in $(apt-cache "${options[@]}" showsrc --only-source "$1" | sed -n 's/^Version: //p' | sort -urV); do
        apt-get "${options[@]}" source --only-source --download-only "$1=$version" && return
        echo "Warning: $1 $version cannot be fetched. An older version may lack security fixes." >&2
        rm -f "$1"_*
    done
    echo "None of apt's archives has the source of $1." >&2
    return 1
)

for package; do
    download_newest "$package"
    # apt has checked the files against the archive's signature.
    dpkg-source -q --no-check --no-copy --extract apt/"$package"_*.dsc "$package" >/dev/null
done
rm -rf apt
