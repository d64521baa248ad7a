#!/usr/bin/env bats
# Every public parameter away from its default, measured at the pins. chip.bats has the other
# parameters of ht162x_chip.

load ../common

# simulate BENCH [OPTION...] also fails on a warning, such as that of a port with another width.
simulate() {
    run -0 iverilog -g2005 -o bench -s "$1" "${@:2}" "$BATS_TEST_DIRNAME/$1.v" \
        "$ROOT"/tb/icarus/ht162x_{host,chip}.v "$ROOT"/rtl/*/*.v
    [[ ! $output ]] || not_found 'no warning' "$output"
    run -0 timeout 20 vvp -n bench
}

# measure MODULE [NAME=VALUE...] runs core_bench, with those values for the bench's own parameters.
measure() {
    local sizes=("${@:2}")
    simulate core_bench "-DCHIP=$1" "${sizes[@]/#/-Pcore_bench.}"
}

# A cycle of this RC is 4.7 clocks, and one of the bench's crystal is 3.
RATES='.CLK_HZ(47000), .RC_HZ(10000)'

# From the datasheets: SEGs, COMs, address bits, and the clocks in 40 ticks of the first source.
CHIPS='ht1620 32 4 6 120
ht1621 32 4 6 1504
ht1621b 32 4 6 1504
ht1622 32 8 6 188
ht16220 32 8 6 120
ht1623 48 8 7 188
ht1625 64 8 7 188
ht1626 48 16 8 188'

@test "each chip's module takes CLK_HZ, RC_HZ and BLOCK_RAM" {
    while read -r chip segs coms address_bits clocks; do
        measure "$chip #($RATES, .BLOCK_RAM(1))" SEGS="$segs" COMS="$coms" ADDR_BITS="$address_bits"
        says 'stored=a after_reset=a '
        says "clocks_in_40_ticks=$clocks segs=$segs coms=$coms "
    done <<<"$CHIPS"
}

@test "ht162x_by_name takes those and CHIP, and its spare pins rest at level 0" {
    measure "ht162x_by_name #(.CHIP(\"ht1623\"), $RATES, .BLOCK_RAM(1), .COM_PINS(11), .SEG_PINS(53))" \
        SEGS=48 COMS=8 ADDR_BITS=7 COM_PINS=11 SEG_PINS=53
    says 'stored=a after_reset=a '
    says 'clocks_in_40_ticks=188 segs=48 coms=8 '
}

@test "ht162x_core takes sizes that no chip has" {
    measure "ht162x_core #($RATES, .SEGS(40), .COMS(8), .ADDR_BITS(8), .FIXED_BIAS(6), .SLOT_TICKS(16))" \
        SEGS=40 COMS=8 ADDR_BITS=8
    says 'stored=a after_reset=0 '
    says 'clocks_in_40_ticks=1504 segs=40 coms=8 bias=6 slot_ticks=16 '
}

# The chips have several of these only together, so there a swap would not show.
@test "each switch of ht162x_core changes its own trait and no other" {
    plain='stored=a after_reset=0 tone_on=1 self_starts=0 selector=1 clocks_in_40_ticks=1504 segs=32 coms=4 bias=2 slot_ticks=128 '
    changes() {
        measure "ht162x_core #($RATES, $1)"
        says "${plain/$2/$3}"
    }
    changes '.BLOCK_RAM(1)' after_reset=0 after_reset=a
    changes '.HAS_RC(0)' ticks=1504 ticks=120
    changes '.HAS_256K(0)' ticks=1504 ticks=188
    changes '.TIMER_SELECTOR(0)' selector=1 selector=0
    changes '.TONE_SELF_STARTS(1)' self_starts=0 self_starts=1
    # Without TONE ON, the tone must start itself if the bench is to time it.
    changes '.HT1621_CODES(0), .TONE_SELF_STARTS(1)' 'on=1 self_starts=0' 'on=0 self_starts=1'
}

@test "RC_HZ sets the RC of ht162x_chip, and neither its crystal nor its external source" {
    for chip in $FAMILY; do
        case $chip in
        ht1620 | ht16220) tone=4096 ;;
        ht1621 | ht1621b) tone=1250 ;;
        *) tone=10000 ;;
        esac
        simulate rc_bench -Prc_bench.{CHIP=\""$chip"\",RC_HZ=80000}
        [[ $(grep -v 'note: unknown-command' <<<"$output" | xargs) == "$tone 4096" ]]
    done
}

@test "ht82v24 takes each of its five latencies" {
    simulate latency_bench -Platency_bench.{ADI=5,WM=9,DEL=2,VIDEO=3,REFERENCE=7}
    says 'adi=5 wm=9 del=2 video=3 reference=7'
}
