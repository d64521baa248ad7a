#!/usr/bin/env bats
# Installed copies, used once their source is gone. `make check-install` runs this.

load ../common

# Two chips at one clock rate keep each build short.
FEW_CHIPS=(CHIPS='ht1621 ht1622' CLOCKS=12000000 BLOCK_RAM_CHIPS= CFLAGS=-O1)

unpack() {
    mkdir "$1"
    tar -xzf "$TARBALL" -C "$1" --strip-components=1
}

# The copy is staged in DESTDIR and then moved to its prefix, as a package manager would.
setup_file() {
    unset BUILD DESTDIR # each copy builds in its own folder
    export COPY=$BATS_FILE_TMPDIR/prefix
    export PKG_CONFIG_PATH=$COPY/lib/pkgconfig SHARE=$COPY/share/ht162x
    cd "$BATS_FILE_TMPDIR" || return
    unpack source
    (umask 077 && make -C source install "${FEW_CHIPS[@]}" PREFIX="$COPY" DESTDIR="$PWD/stage")
    [[ ! -e $COPY ]]
    mv "stage$COPY" "$COPY"
    [[ -z $(find stage ! -type d) ]]
    rm -r source stage
}

# The text comes from the built-in panels that these scenarios name.
runs_scenarios() {
    local scenarios=$1/share/ht162x/scenarios
    "$1/bin/ht162x" run "$scenarios/demo.ht" --json |
        jq -e '.text == "123.457" and .mismatches == 0'
    "$1/bin/ht162x" run "$scenarios/hello-ht1622.ht" --json | jq -e '.text | contains("HELLO")'
}

@test "the tool from the tarball runs, with both built-in panels" {
    runs_scenarios "$COPY"
}

@test "the tool from a git URL does too" {
    [[ -e $ROOT/.git ]] || skip 'this source is not a git checkout'
    git clone --quiet "file://$ROOT" source
    make -C source install "${FEW_CHIPS[@]}" PREFIX="$PWD/prefix"
    rm -rf source
    runs_scenarios "$PWD/prefix"
}

@test "everyone can read the copy, whatever the installer's umask" {
    [[ -z $(find "$COPY" ! -type l ! -perm -o=r) ]]
}

@test "the example passes against the shared library" {
    # shellcheck disable=SC2046
    cc "$SHARE"/examples/lcd{,_test}.c $(pkg-config --cflags --libs ht162x) -o lcd_test
    readelf -d lcd_test | grep -E 'NEEDED.*\[libht162x\.so\.[0-9]+\]'
    LD_LIBRARY_PATH=$COPY/lib ./lcd_test
}

@test "the example passes against the static library" {
    # shellcheck disable=SC2046
    cc -static "$SHARE"/examples/lcd{,_test}.c $(pkg-config --static --cflags --libs ht162x) \
        -o lcd_test
    ./lcd_test
}

@test "each header stands alone in C and in C++, and C++ links with both libraries" {
    for header in "$COPY"/include/*.h "$COPY"/include/ht162x/*.h; do
        cc -std=c11 -fsyntax-only -x c "$header"
        c++ -std=c++11 -fsyntax-only -x c++ "$header"
    done
    # shellcheck disable=SC2046
    c++ -x c++ - -x none $(pkg-config --cflags --libs ht162x ht82v24) -o program <<'END'
#include <ht162x.h>
#include <ht82v24.h>
int main()
{
    ht82v24_model front_end;
    ht82v24_model_init(&front_end, nullptr);
    return ht162x_chip_find("ht1622")->coms != 8;
}
END
    LD_LIBRARY_PATH=$COPY/lib ./program
}

@test "each library exports exactly what its headers declare" {
    : >earlier
    for name in ht162x ht82v24 ht162x_analyser; do
        prefix=${name%_*}_
        cc -E -P "$COPY/include/$name.h" | grep -oE "\b$prefix\w+\(" | tr -d '(' | sort -u |
            grep -vxFf earlier >public
        cat public >>earlier
        nm -D --defined-only --format=just-symbols "$COPY/lib/lib$name.so" | sort | diff public -
        # An archive cannot hide names that its members share, so those keep the prefix.
        nm -g --defined-only --format=just-symbols "$COPY/lib/lib$name.a" >globals
        run -1 grep -vE "^($prefix|$)|:$" globals
    done
}

@test "the analyser's library takes from the C library nothing that prints, exits or opens a file" {
    nm -D --undefined-only --format=just-symbols "$COPY/lib/libht162x_analyser.so" |
        sed 's/@.*//; s/^__//; s/_chk$//; s/^isoc[0-9]*_//' >used
    grep -qx zip_open_from_source used
    local others='(ht162x|zip|cJSON|libdeflate)_.*|_ITM_.*|cxa_finalize|gmon_start__|stack_chk_fail'
    local libc='mem.*|str(n?cmp|r?chr|c?spn|len|pbrk|str|n?cpy|n?cat|tou?ll?)|v?sn?printf|[mc]alloc|realloc|free'
    local pure='qsort|bsearch|ll?abs|timespec_get|errno_location'
    nm -D --defined-only --format=just-symbols "$(cc -print-file-name=libm.so.6)" | sed 's/@.*//' >maths
    grep -vxFf maths used >rest
    run -1 grep -vxE "$others|$libc|$pure" rest
}

@test "the analyser builds with no simulator, C++, tb or rtl, and its library works once installed" {
    unpack source
    mv source/{tb,rtl} .
    mkdir tools
    for tool in verilator c++ g++; do mock "tools/$tool" 'exit 1'; done
    PATH=$PWD/tools:$PATH
    run -0 make -C source analyser CFLAGS=-O0
    [[ $output != *'No such file'* ]]
    mv rtl source # which is installed beside the models
    make -C source install-analyser CFLAGS=-O0 PREFIX="$PWD/prefix"
    rm -r source
    run -0 prefix/bin/ht162x decode "$ROOT/tb/tests/capture/corpus/meter.csv" --panel pdc6x1
    [[ $output =~ Text\ +(\"[^\"]*[0-9]\") ]]
    local reading=${BASH_REMATCH[1]}
    run -2 prefix/bin/ht162x run demo.ht
    says "'run' needs the simulator"

    export PKG_CONFIG_PATH=$PWD/prefix/lib/pkgconfig
    # shellcheck disable=SC2046
    cc prefix/share/ht162x/examples/analyser/readings.c $(pkg-config --cflags --libs ht162x_analyser) -o shared
    LD_LIBRARY_PATH=prefix/lib run -0 ./shared pdc6x1 <"$ROOT/tb/tests/capture/corpus/meter.csv"
    says "$reading"
    rm prefix/lib/*.so*
    # shellcheck disable=SC2046
    cc prefix/share/ht162x/examples/analyser/readings.c $(pkg-config --cflags --libs ht162x_analyser libzip libdeflate libcjson) -lm -o static
    run -0 ./static pdc6x1 <"$ROOT/tb/tests/capture/corpus/meter.csv"
    says "$reading"
}

@test "the installed Verilog passes the example bench" {
    iverilog -g2005 -s example_tb -o bench "$SHARE"/bench/{ht162x_host,example_tb}.v \
        "$(pkg-config --variable=rtldir ht162x)"/*.v
    timeout 60 vvp -n bench | grep PASS
    iverilog -g2005 -t null -s ht82v24 "$(pkg-config --variable=rtldir ht82v24)"/*.v
}

@test "the simavr part compiles against the copy" {
    pkg-config --exists simavr || skip 'no libsimavr'
    # shellcheck disable=SC2046
    cc -c "$SHARE/simavr/ht162x_part.c" $(pkg-config --cflags ht162x simavr)
}

# documents PROGRAM [COMMAND]
documents() {
    local page=$COPY/share/man/man1/$1.1 flags
    mandoc -T lint -W warning "$page"
    mandoc -T ascii "$page" | sed $'s/.\b//g' >text
    # A command's flags must be in its own section.
    [[ -z ${2-} ]] || sed -i -nE "/^   $1 $2 \[/,/^( {3})?[A-Za-z]/p" text
    flags=$("$COPY/bin/$1" "${@:2}" --help | grep -oE -- '--[a-z-]+')
    for flag in $flags; do
        grep -qE -- "$flag([ .,]|$)" text || { echo "$* $flag is missing" && false; }
    done
}

@test "every command and flag is in the man page" {
    documents ht162x
    commands=$("$COPY/bin/ht162x" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\).*/\1/p')
    [[ $commands == run* ]]
    for command in $commands; do
        documents ht162x "$command"
    done
    [[ ! -e $COPY/bin/ht162x-avr ]] || documents ht162x-avr
}

@test "the tool, pkg-config and the tarball agree on the version" {
    version=$(pkg-config --modversion ht162x)
    [[ $("$COPY/bin/ht162x" --version) == "ht162x $version" ]]
    [[ $TARBALL == */ht162x-$version.tar.gz ]]
}

@test "install-lib needs only a C compiler, and takes a prefix with a blank" {
    unpack source
    mkdir tools
    for tool in make bash cc as ld ar sed find getconf mkdir rm ln install; do
        ln -s "$(command -v $tool)" tools/
    done
    run -0 env PATH="$PWD/tools" make -C source install-lib PREFIX="$PWD/my prefix"
    [[ $output != *'not found'* && $output != *'No such file'* ]]
    rm -r source
    flags=$(PKG_CONFIG_PATH="$PWD/my prefix/lib/pkgconfig" pkg-config --cflags --libs ht162x)
    sh -c "cc -static my\ prefix/share/ht162x/examples/*.c $flags -o lcd_test && ./lcd_test"
}

@test "uninstall removes all of the copy and nothing else" {
    unpack source
    cp -a "$COPY" prefix
    touch prefix/share/ht162x/panels/mine.ini
    make -C source uninstall PREFIX=/prefix DESTDIR="$PWD"
    [[ $(find prefix ! -type d) == prefix/share/ht162x/panels/mine.ini ]]
    rm prefix/share/ht162x/panels/mine.ini
    make -C source uninstall PREFIX="$PWD/prefix"
    [[ -z $(find prefix -name '*ht162x*') ]]
}

@test "a ninth chip needs one row in Verilog and one in C, boards included" {
    unpack source
    cd source
    sed -i "/CHIP == \"ht1626\"/a CHIP == \"ninth\" ? {8'd40, 8'd8, 8'd7, 8'd4, 8'd64, 32'd32768, TONE_SELF_STARTS} :" \
        rtl/ht162x/ht162x_by_name.v
    sed -i '/{"ht1626",/a {"ninth", 40, 8, 7, 80, 4, 32768, PITCH_STARTS, &ht1622_limits},' cmodel/ht162x/chip.c
    run -2 make bitstream BOARD=hx8k CHIP=tenth
    says 'ht1626 ninth'
    make CHIPS=ninth CLOCKS=12000000 CFLAGS=-O0 ICARUS_CYCLES=2e4 all lint-rtl lint-fpga \
        build/icarus/rtl/ninth_12000000.result
    run -0 build/ht162x random --chip ninth --cycles 3e6 --json
    json_holds '.cycles == 3e6 and .mismatches == 0 and (.ram | length) == 80'
    run -0 build/ht162x random --chip ninth --cycles 3e6 --block-ram
}
