#!/usr/bin/env bash
# Prints the licences of everything that is linked into the page and the packaged programs.
# Usage: list-licences.sh ZIG_VENV SOURCES
set -euo pipefail

zig=$("$1/bin/python" -c 'import ziglang; print(ziglang.__path__[0])')
libc=$zig/lib/libc
sources=$2

heading() { printf '\n\n======== %s ========\n\n' "$1"; }
library() { heading "$1 $(dpkg-parsechangelog -l "$sources/$2/debian/changelog" -S Version)"; }
# Prints the comments that open each source file, where its notice is.
notices() { awk 'FNR == 1 { code = 0 } /^#/ { code = 1 } !code' "$@"; }

printf 'ht162x, and the libraries that are linked into its page and its programs.\n\n'
cat "$(dirname "$0")/../LICENSE"
library zlib zlib
notices "$sources/zlib/zlib.h"
library libzip libzip
cat "$sources/libzip/LICENSE"
library libdeflate libdeflate
cat "$sources/libdeflate/COPYING"
library cJSON cjson
cat "$sources/cjson/LICENSE"
heading "Zig's compiler-rt and C functions, on every system"
cat "$zig/LICENSE"
heading 'musl, on Linux and Windows and in the page'
cat "$libc/musl/COPYRIGHT"
heading 'wasi-libc, in the page, under the MIT licence'
cat "$libc"/wasi/{LICENSE,LICENSE-MIT,libc-bottom-half/cloudlibc/LICENSE}
heading 'mingw-w64, on Windows'
cat "$libc/mingw/COPYING"
notices "$libc"/mingw/{gdtoa/gdtoa.c,misc/getopt.c}
