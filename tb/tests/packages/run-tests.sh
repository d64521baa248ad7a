#!/usr/bin/env bash
# Runs tests of the commands on a packaged program. The one for Windows gets a new Wine, and its own tests too.
# Usage: PACKAGED=program BUILD=folder run-tests.sh [prove option]... TEST...
set -euo pipefail

if [[ $PACKAGED == *.exe ]]; then
    WINEPREFIX=$(mktemp -d)
    # No .NET, browser or desktop menu is installed, and Wine reads file names by the locale.
    export WINEPREFIX WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' LC_ALL=C.UTF-8
    unset DISPLAY WAYLAND_DISPLAY
    trap '/usr/lib/wine/wineserver --kill; /usr/lib/wine/wineserver --wait; rm -rf "$WINEPREFIX"' EXIT

    /usr/lib/wine/wineserver --persistent &>"$WINEPREFIX/server.log"
    /usr/lib/wine/wine64 wineboot --init &>"$WINEPREFIX/boot.log" || { cat "$WINEPREFIX/boot.log" >&2 && exit 1; }
    set -- "$@" tb/tests/packages/windows.bats
fi
scripts/run-tests.sh "$@"
