# Prints a row for each campaign, then describes the survivors, and fails if there are any.
# Usage: awk -f score.awk [FORM-COUNT-SEED/mutations.txt FORM-COUNT-SEED/fates.txt]...

function row(chip, seed, mutants, killed, equivalent, survived) {
    printf "%-22s %4s %8s %7s %18s %9s\n", chip, seed, mutants, killed, equivalent, survived
}

function count_row(chip, seed, key) {
    row(chip, seed, fates[key] + 0, fates[key, "killed"] + 0, fates[key, "equivalent"] + 0,
        fates[key, "survived"] + 0)
}

function describe(command,    word, words, option, i, place, inner, outer) {
    words = split(command, word, " ")
    for (i = 1; i < words; i++) {
        option[word[i]] = word[i + 1]
        if (word[i] != "-src" || !match(word[i + 1], /^[^:]*:[1-9][0-9]*/))
            continue
        # A cell also carries the lines of the instances around it.
        place = " " substr(word[i + 1], RSTART, RLENGTH)
        if (place ~ /_core\.v/)
            outer = outer place
        else if (place ~ /_[a-z_]*\.v/ && place !~ /by_name/ && !index(inner, place))
            inner = inner place
    }
    return sprintf("%s on bit %d of port %s at%s", option["-mode"], option["-portbit"], option["-port"],
        inner ? inner : outer)
}

FILENAME ~ /mutations\.txt$/ {
    mutation[FNR] = $0
    next
}

FNR == 1 {
    folders = split(FILENAME, folder, "/")
    campaign = campaigns[++count] = folder[folders - 1]
}

{
    fates[campaign]++
    fates[campaign, $2]++
    fates["all"]++
    fates["all", $2]++
}

$2 == "survived" { survivors = survivors sprintf("%s, mutant %d: %s\n", campaign, $1, describe(mutation[$1])) }

END {
    row("Chip", "Seed", "Mutants", "Killed", "Proved equivalent", "Survived")
    for (i = 1; i <= count; i++) {
        split(campaigns[i], part, "-")
        sub(/_bram$/, " with block RAM", part[1])
        count_row(part[1], part[3], campaigns[i])
    }
    count_row("All", "", "all")
    printf "%s", survivors
    exit survivors != ""
}
