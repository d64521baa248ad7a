#!/usr/bin/env bash
# Builds the libraries that the analyser needs, for any of Zig's targets.
# Usage: build-third-party.sh ZIG_VENV TARGET SOURCES FOLDER
# FOLDER gets the target's cc, ar and ranlib, the headers in include/, and libthird-party.a.
set -euo pipefail

zig=$("$1/bin/python" -c 'import ziglang; print(ziglang.__path__[0])')/zig
target=$2
sources=$(realpath "$3")
rm -rf "$4"
mkdir -p "$4"/{include,third-party}
cd "$4"
folder=$PWD

write_tool() {
    printf '#!/usr/bin/env bash\nexec %s"$@"\n' "$(printf '%q ' "$zig" "$@")" >"$1"
    chmod +x "$1"
}
# Zig builds a C runtime for each choice of these flags, which takes minutes for Windows.
write_tool cc -target "$target" -O2 -s -ffunction-sections -fdata-sections
write_tool ar
write_tool ranlib

cd third-party
flags=(-w -DNDEBUG)
case $target in
# libzip is careless with the types of the functions that open named files.
*-windows*) system=Windows flags+=(-Wno-incompatible-function-pointer-types) ;;
*-linux*) system=Linux ;;
# zlib takes macOS for the classic Mac OS, which had no fdopen.
*-macos*) system=Generic flags+=(-Dfdopen=fdopen) ;;
# libzip's code for named files calls functions that WASI lacks. The analyser links none of it.
*) system=Generic flags+=(-Wno-implicit-function-declaration) ;;
esac

# Zig turns AVX-512 off even in a function that asks for it.
no_avx512=-DLIBDEFLATE_ASSEMBLER_DOES_NOT_SUPPORT_VPCLMULQDQ
# These three have nothing to configure, and their build systems change from version to version.
for file in "$sources"/zlib/{adler32,crc32,deflate,inffast,inflate,inftrees,trees,zutil}.c \
    "$sources"/libdeflate/lib/{crc32,deflate_decompress,utils,*/cpu_features}.c "$sources/cjson/cJSON.c"; do
    name=${file#"$sources/"}
    ../cc "${flags[@]}" -I"$sources/libdeflate" "$no_avx512" -c "$file" -o "${name//\//-}.o"
done
../ar rcs libz.a zlib-*.o

if ! {
    CFLAGS=${flags[*]} LDFLAGS='' cmake -S "$sources/libzip" -B libzip -G Ninja -DCMAKE_SYSTEM_NAME="$system" \
        -DCMAKE_C_COMPILER="$folder/cc" -DCMAKE_AR="$folder/ar" -DCMAKE_RANLIB="$folder/ranlib" \
        -DCMAKE_LINK_DEPENDS_USE_LINKER=OFF -DZLIB_INCLUDE_DIR="$sources/zlib" -DZLIB_LIBRARY="$PWD/libz.a" \
        -DBUILD_{SHARED_LIBS,TOOLS,REGRESS,OSSFUZZ,EXAMPLES,DOC}=OFF \
        -DENABLE_{COMMONCRYPTO,GNUTLS,MBEDTLS,OPENSSL,WINDOWS_CRYPTO,BZIP2,LZMA,ZSTD}=OFF &&
        cmake --build libzip --target zip
} &>libzip.log; then
    cat libzip.log >&2
    exit 1
fi

cp "$sources"/{libzip/lib/zip.h,libdeflate/libdeflate.h,cjson/cJSON.h} libzip/zipconf.h ../include
../ar qcsL ../libthird-party.a ./*.o libzip/lib/libzip.a
