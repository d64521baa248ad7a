# Cuts the miter of all the mutants down to one claim about a single mutant.
#
# The mutant uses the original's registers in place of its own, and the output also rises if it would
# have stored a different value. By induction, that assumes nothing. Only the registers whose source
# file matches `own` are allowed to differ. `claim` is one of these:
#   always    No difference ever shows.
#   alike     None shows on a clock when those registers are the same on both sides.
#   unlike    None shows on a clock when they are not. With `alike`, this amounts to `always`.
#   alone     None shows even if the other registers hold anything, which leaves far less state.
# Usage: awk -v mutant=N -v own=REGEX -v claim=CLAIM -f one_mutant.awk miter.blif

# Returns a new net that is 1 if `net` is, or if the other two differ.
function or_differ(net, one, other) {
    printf ".names %s %s %s or%d\n1-- 1\n-01 1\n-10 1\n", net, one, other, ++gates
    return "or" gates
}

$1 == ".latch" {
    latch[$3] = $0
    stores[$3] = $2
    names[++count] = $3
    next
}

$1 == ".attr" {
    if ($2 == "src")
        source[names[count]] = $3
    next
}

$1 == ".outputs" { $0 = ".outputs broken" }

$1 != ".end"

END {
    for (bit = 0; bit < 16; bit++)
        printf ".names mutant[%d]\n%d\n", bit, int(mutant / 2 ^ bit) % 2

    shows = "differs"
    counts = claim == "unlike" ? "$false" : "$true"
    for (i = 1; i <= count; i++) {
        name = twin = names[i]
        may_differ = source[name] ~ own
        if (!sub(/^g_side\[1\]/, "g_side[0]", twin)) {
            is_free = claim == "alone" && name ~ /^g_side/ && !may_differ
            print is_free ? ".inputs " name : latch[name]
        } else if (may_differ && claim != "alike") {
            print latch[name]
            counts = or_differ(counts, name, twin)
        } else {
            printf ".names %s %s\n1 1\n", twin, name
            if (!may_differ)
                shows = or_differ(shows, stores[name], stores[twin])
        }
    }
    printf ".names %s %s broken\n11 1\n.end\n", shows, counts
}
