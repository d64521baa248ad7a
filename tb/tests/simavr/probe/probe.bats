#!/usr/bin/env bats
# The probe sketch against the model. `make check-probe` runs this.

load ../../common

# probe CHIP [OPTION]... runs the rig, and fails if the probe mistreated the chip.
probe() {
    local mhz=${MHZ:-8}
    echo "$mhz MHz: $*"
    run -0 "$BUILD/simavr/probe_rig" "$BUILD/firmware/probe-${TOLD:-0}-$mhz.elf" "$@" "mhz=$mhz"
    local harm
    harm=$(grep '^! ' <<<"$output" | grep -vxF "! ${EXCUSED:-}") || true
    [[ -z $harm ]] || not_found "no harm with $*" "$output"
}

# verdict_for VERDICT RULE...: exactly these rules got that verdict.
verdict_for() {
    local rules
    rules=$(sed -n "s/^\([A-Z][^ ]*\)  *$1  .*/\1/p" <<<"$output" | xargs)
    [[ $rules == "${*:2}" ]] || not_found "$1 for '${*:2}', not '$rules'" "$output"
}

# The sketch's experiments, or those that are for the given chip.
experiments() {
    sed -n "s/^ *{\"\([^\"]*\)\", \(BOTH_CHIPS\|${1:-162.}\),.*/\1/p" "$ROOT/cmodel/arduino/examples/probe/rules.cpp"
}

all_agree() {
    probe "$@"
    says "# Chip: HT${1:2:4}, detected"
    verdict_for agrees "$(experiments "${1:2:4}" | xargs)"
}

# The fewest wires are the quickest to simulate.
wires_for() {
    case $1 in
    S7* | S13*) echo bus,rd,bz ;;
    [RS]*) echo bus,rd ;;
    L* | C3 | K3-lcd) echo bus,com0,com3 ;;
    C4-bias) echo bus,com0,vdd ;;
    C4-tone) echo bus,rd,bz,vdd ;;
    C4*) echo bus,rd,irq,vdd ;;
    B2 | C2 | K4) echo bus,rd,bz,nbz ;;
    *) echo bus,rd,irq ;;
    esac
}

# each_deviant_is_caught CHIP [OPTION]...
each_deviant_is_caught() {
    local deviant excused
    for deviant in $("$BUILD/simavr/probe_rig" deviants); do
        grep -qxF "${deviant%/*}" <(experiments "${1#ht}") || continue
        # No host can avoid a chip that drives DATA on the very edge that ends the address.
        [[ $deviant == S12-start ]] && excused='both ends drove DATA' || excused=
        EXCUSED=$excused probe "$@" "deviant=$deviant" "wires=$(wires_for "$deviant")"
        verdict_for differs "${deviant%/*}"
    done
}

@test "every chip agrees on every rule, on either board, at any rate of its RC, with 10 nF of glass" {
    for chip in ht1621 ht1621b ht1622; do
        for tick in 24000 32000 40000; do
            MHZ=8 all_agree $chip tick=$tick glass=10000
            MHZ=16 all_agree $chip tick=$tick glass=10000
        done
    done
}

@test "so it does with a smaller glass or none, and a lower VLCD" {
    MHZ=8 all_agree ht1621 tick=24000 vlcd=2400
    MHZ=8 all_agree ht1622 tick=40000 vlcd=2400 glass=2000
    MHZ=16 all_agree ht1621 tick=40000 vlcd=3000 glass=2000
    MHZ=16 all_agree ht1622 tick=24000 vlcd=3000
}

@test "BZ or COM0 alone times an RC at either end of its range" {
    for wires in bus,rd,bz bus,com0; do
        for tick in 24000 40000; do
            probe ht1622 wires=$wires tick=$tick glass=10000
            says 'K2             agrees'
            verdict_for differs
        done
    done
}

@test "LCD pins that are too slow to read are said to be so, and never differ" {
    local slow=(tick=40000 glass=10000 'wires=bus,rd,com0,com3,seg0,vdd')
    probe ht1622 "${slow[@]}" ladder=100000
    says 'L2             not wired  cannot tell, as the LCD pins had not settled'
    verdict_for differs
    probe ht1621 "${slow[@]}" ladder=50000
    says 'C4-bias        not wired  cannot tell, as the LCD pins had not settled'
    verdict_for differs
    for chip in ht1621 ht1622; do
        probe $chip "${slow[@]}" switch=100000
        says '# COM0 moves, but no LCD frame can be timed.'
        says "# Chip: ${chip^^}, detected"
        verdict_for differs
        probe $chip "${slow[@]}" switch=30000 wires=bus,com0,seg0
        verdict_for differs
    done
}

@test "an HT1621 that breaks one rule differs on that rule alone" {
    MHZ=8 each_deviant_is_caught ht1621 tick=40000 glass=10000
    MHZ=16 each_deviant_is_caught ht1621 tick=24000
}

@test "an HT1622 that breaks one rule differs on that rule alone" {
    MHZ=8 each_deviant_is_caught ht1622 tick=40000 glass=10000
    MHZ=16 each_deviant_is_caught ht1622 tick=24000
}

@test "an RC outside the range differs on K2 alone" {
    probe ht1621 tick=20000 wires=bus,rd,irq
    verdict_for differs K2
    probe ht1622 tick=44000 wires=bus,rd,bz
    verdict_for differs K2
    probe ht1622 tick=40600 wires=bus,rd,irq
    says 'K2             not wired  cannot tell, as the rate is within 2% of a limit'
}

@test "every experiment has a chip that breaks its rule" {
    diff <(experiments | grep -vx K2) <("$BUILD/simavr/probe_rig" deviants | cut -d/ -f1 | uniq)
}

@test "an absent chip is reported as absent" {
    for told in 0 1621; do
        TOLD=$told probe ht1621 wires=
        says '# The chip is absent.'
        verdict_for agrees
        verdict_for differs
    done
}

@test "a chip that is unplugged during the run does not differ" {
    probe ht1621 unplug=800
    says 'a wire has stopped answering'
    verdict_for differs
}

@test "with only CS, WR and DATA, every rule is not wired" {
    probe ht1622 wires=bus
    says 'Something pulls DATA up'
    verdict_for 'not wired' "$(experiments | xargs)"
}

@test "RD alone settles the rules of the serial interface" {
    probe ht1622 wires=bus,rd
    verdict_for agrees R3 S8 S9-repeat S9-restart S10 S12-{start,wr,rd,address} S13 S14-wrap
    verdict_for differs
    says 'C4-outputs     not wired  needs IRQ VDD'
}

@test "COM0 and SEG0 stand in for RD, IRQ and BZ" {
    probe ht1621 wires=bus,com0,seg0
    verdict_for agrees R3 S7 S8 S13 S14-wrap S14-write C2 C3 K2 K3-lcd K4 L2 L5
    verdict_for differs
    probe ht1622 wires=bus,com0,seg0 deviant=S8
    verdict_for differs S8
}

@test "a chip that cannot be detected has to be named" {
    probe ht1621 wires=bus,irq
    says 'Set CHIP at the top'
    TOLD=1621 probe ht1621 wires=bus,irq
    verdict_for agrees S7 C2 K2 K3-counters K4 T2-counts T2-stage T4 T5
    verdict_for differs
}

@test "a chip that was named wrongly does not differ" {
    # It is sent the HT1621's commands, so the rig's list of harms does not apply.
    run -0 "$BUILD/simavr/probe_rig" "$BUILD/firmware/probe-1621-8.elf" ht1622 mhz=8 wires=bus,rd,com0
    says '# This does not answer like the chip that CHIP names.'
    says 'cannot tell, as CHIP seems to be set wrongly'
    verdict_for differs
}

# shellcheck disable=SC2016 # the backquotes are Markdown's
@test "the manual lists the sketch's experiments, and accounts for every assumed rule" {
    sed -n '/^## The experiments/,/^## How/p' "$ROOT/docs/hardware/probe.md" >section
    diff <(experiments) <(grep -o '`[A-Z][0-9][-0-9a-z]*`' section | tr -d '`')
    grep -o '^| [A-Z][0-9][^|]*' section | grep -o '[A-Z][0-9]*' | sort -u >accounted
    sed '/^## Timing at the ports/,$d' "$ROOT/docs/reference/behaviour.md" |
        sed -n 's/^| \([A-Z][0-9]*\) |.*\*\*A\*\*.*/\1/p' | sort -u >assumed
    [[ -s assumed ]]
    diff assumed accounted
}
