#!/usr/bin/env bats
# What `make check-fpga` asks of the simulated bitstreams, and of the flow that builds them.

load ../../tests/common

ICEBREAKER=$BUILD/fpga/icebreaker-ht1621-replace
ICESTICK=$BUILD/fpga/icestick-ht1621-listen
HX8K=$BUILD/fpga/hx8k-ht1622-replace
INITIALISED=$BUILD/fpga/icestick-ht1621-replace-init-bias2-duty3

# Runs the monitor on a pseudo-terminal that carries a bench's UART output, until its time is up.
monitor() {
    timeout 20 socat -u SYSTEM:"sleep 1; cat $1/uart.log; sleep 5" PTY,link=port,rawer,wait-slave 3>&- &
    until [[ -e port ]]; do sleep 0.1; done
    ht162x monitor port --json --timeout 2500ms "${@:2}" >seen.jsonl || (($? == 1))
    wait
    output=$(jq -s . seen.jsonl)
    json_holds 'all(.damaged == 0 and .self_test == "passed")'
}

# The values of a key, in the order in which they changed.
sequence_of() {
    jq -r ".[].$1" <<<"$output" | uniq | paste -sd '|'
}

# write_at HIGH LOW writes $PICTURE to the listener with WR high and low for so many nanoseconds, and
# leaves the monitor's last view in $output.
PICTURE=59E81C1D11A6C68F15272A3FB6722811
write_at() {
    awk -v ram=$PICTURE -v high="$1" -v low="$2" -f "$BATS_TEST_DIRNAME/fast_bus.awk" >bus.csv
    "$ICESTICK/Vreplay" +bus=bus.csv
    output=$(ht162x monitor uart.log --json | tail -n 1)
    json_holds '.damaged == 0 and .self_test == "passed"'
}

# The inputs of a board that have their pull-up on: those whose REN bit is clear.
pulled_up() {
    local folder=$1 board=$2 device=$3 package=$4
    icebox_explain "$folder/unpacked.asc" | awk -v package="$package" '
        /^\./ { section = $1 == ".pins" ? $2 : $1; tile = $2 " " $3; next }
        $1 == "set_io" && $2 ~ /^(cs_n|wr_n|rd_n|data|osci|irq_n)$/ { names[++count] = $2; pin[$2] = $3 }
        section == package && NF == 4 { pad[$1] = $2 " " $3 " " $4 }
        section == ".ieren" && NF == 6 { control[$1 " " $2 " " $3] = $4 " " $5 " REN_" $6 }
        section == ".io_tile" && $1 == "IoCtrl" { set[tile " " $2] }
        END { for (i = 1; i <= count; i++) if (!(control[pad[pin[names[i]]]] in set)) print names[i] }
    ' "$ROOT/constraints/$board.pcf" "/usr/share/fpga-icestorm/chipdb/chipdb-$device.txt" - | xargs
}

# Makes in a copy of the sources, which a test may then change.
copy_sources() {
    cp -r "$ROOT"/{Makefile,scripts,rtl,fpga,constraints,cmodel,tb} .
    unset BUILD
}

@test "the monitor follows an iCEBreaker, and sees the glass go dark while OSCI is stopped" {
    monitor "$ICEBREAKER" --panel pdc6x1
    json_holds 'all(.mode == "replace" and .chip == "ht1621")'
    [[ $(sequence_of text) == '      |123456|888888|'* ]]
    [[ $(sequence_of lcd_on) == 'false|true|false|true' ]]
}

@test "the monitor follows a listening iCEstick through reads and read-modify-write" {
    monitor "$ICESTICK" --panel pdc6x1
    json_holds 'all(.mode == "listen")'
    [[ $(sequence_of 'ram[:12]') == '000000000000|59E81C0D11A6|A617E3F2EE59|AFAD6CE5C760|EFEFEFEFEFEF' ]]
    [[ $(sequence_of text) == '      |123456|888888' ]]
}

# No period is a whole number of clocks, so the edges come at every phase.
@test "a board follows a bus on which every level lasts 84 ns or more" {
    for times in '84 84' '84 1001' '1001 84'; do
        write_at "${times% *}" "${times#* }"
        json_holds ".ram == \"$PICTURE\""
    done
}

@test "a faster bus gives a wrong picture or none, in reports that are whole" {
    write_at 83 83
    json_holds ".ram != \"$PICTURE\" and (.ram | test(\"[^0]\"))"
    write_at 80 80
    json_holds '.ram | test("^0+$")'
}

@test "the monitor gets all 64 nibbles of an HT1622" {
    monitor "$HX8K"
    json_holds 'all(.chip == "ht1622")'
    json_holds 'any(.ram == "59E81C0D11A6C68F15272A3FB6722801438CDEC5060CC93F51C7A4F79B9773E9")'
    [[ $(sequence_of 'ram[:8]') == '00000000|59E81C0D|A617E3F2|AFAD6CE5|EFEFEFEF|FF005510' ]]
}

@test "a listener's only drivers are on the LEDs and the UART" {
    drivers() {
        grep -oE '(output|assign) .?(data|irq_n|bz|lcd|led|uart)' "$1/unpacked.v" |
            grep -oE '[a-z_]+$' | sort -u | xargs
    }
    [[ $(drivers "$ICESTICK") == 'led uart' ]]
    [[ $(drivers "$ICEBREAKER") == 'bz data irq_n lcd led uart' ]]
}

@test "the inputs are pulled up, and IRQ is not" {
    [[ $(pulled_up "$ICEBREAKER" icebreaker 5k sg48) == 'cs_n wr_n rd_n data osci' ]]
    [[ $(pulled_up "$ICESTICK" icestick 1k tq144) == 'cs_n wr_n rd_n data osci' ]]
    [[ $(pulled_up "$HX8K" hx8k 8k ct256) == 'cs_n wr_n rd_n data osci' ]]
}

@test "a missing or unknown board, chip or mode is named" {
    copy_sources
    run -2 make bitstream
    says 'BOARD must be one of: '
    run -2 make bitstream BOARD=icestick CHIP=ht162%
    says 'CHIP must be one of: '
    run -2 make flash BOARD=icestick MODE='listen replace'
    says 'MODE must be one of: replace listen test'
}

@test "start-up options that cannot work are refused with the reason" {
    copy_sources
    run -2 make bitstream BOARD=icestick INIT=yes
    says 'INIT must be one of: 0 1'
    run -2 make bitstream BOARD=icestick INIT=1 BIAS=1/4
    says 'BIAS must be one of: 1/2 1/3'
    run -2 make bitstream BOARD=icestick INIT=1 DUTY=8
    says 'DUTY must be one of: 1/2 1/3 1/4'
    run -2 make bitstream BOARD=icestick BIAS=1/2
    says 'BIAS and DUTY need INIT=1 or MODE=test'
    run -2 make bitstream BOARD=icestick CHIP=ht1622 INIT=1 DUTY=1/4
    says 'the bias and duty of this chip are fixed'
}

@test "the start-up options reach the bitstream, which has a folder of its own" {
    run -0 make -C "$ROOT" BUILD="$BUILD" bitstream BOARD=icestick INIT=1 BIAS=1/2 DUTY=3
    says "/${INITIALISED##*/}/bitstream.bin"
    grep -E '^.1,ht1621,702B,5,0+\*' "$INITIALISED/uart.log"
}

@test "the largest chip fits the smallest board" {
    run -0 make -C "$ROOT" BUILD="$BUILD" bitstream BOARD=icestick CHIP=ht1626 MODE=listen
}

@test "what cannot fit is refused with the reason" {
    copy_sources
    run -2 make bitstream BOARD=icebreaker CHIP=ht1626
    says 'its 16 COMs leave none of the 16 LCD pins for a SEG'
    sed -i 's/BLOCK_RAM(1)/BLOCK_RAM(0)/' fpga/logic/chip_by_name.v
    run -2 make bitstream BOARD=icestick CHIP=ht1623 MODE=listen
    says 'logic cells and the HX1K has 1280'
}

@test "a pin without a constraint and missed timing both leave no bitstream" {
    copy_sources
    sed -i /osci/d constraints/icestick.pcf
    run -2 make bitstream BOARD=icestick
    says "'osci' is unconstrained"
    sed -i 's/^clock_mhz=.*/clock_mhz=200/' scripts/bitstream.sh
    run -2 make bitstream BOARD=icebreaker MODE=listen
    says 'FAIL at 200.00 MHz'
    [[ -z $(find build -name '*.bin') ]]
}

@test "flash hands the bitstream to iceprog" {
    mock iceprog 'echo "programming $*"'
    PATH=$PWD:$PATH run -0 make -C "$ROOT" BUILD="$BUILD" flash BOARD=icestick MODE=listen
    says "programming $ICESTICK/bitstream.bin"
    PATH=$PWD:$PATH run -0 make -C "$ROOT" BUILD="$BUILD" flash BOARD=hx8k CHIP=ht1622 ICEPROG_FLAGS=-S
    says "programming -S $HX8K/bitstream.bin"
}
