# shellcheck shell=bash

# Reads lines of ARGUMENTS|MESSAGE. Each must exit with 2, and its error must start with the message.
# For a long table this is much quicker than `refuses`.
refuses_each() {
    local arguments message words status
    while IFS='|' read -r arguments message; do
        read -ra words <<<"$arguments"
        status=0
        ht162x "${words[@]}" </dev/null >/dev/null 2>error || status=$?
        output="$status $(<error)" says "2 ht162x: $message"
    done
}
