#include "analyser/report/flag_advice.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

void advise_flags(const ht162x_sim *sim, bool is_capture, ht162x_diagnostic *list, size_t count)
{
    uint64_t glitch_ns = ht162x_sim_longest_glitch_ns(sim);
    /* A glitch is the likelier cause of a lost command. */
    bool may_have_joined_late = glitch_ns == 0 && !ht162x_sim_saw_start_up(sim);
    for (ht162x_diagnostic *entry = list; entry < list + count; entry++) {
        size_t used = strlen(entry->message), room = sizeof entry->message - used;
        if (is_capture && strcmp(entry->id, "glitch") == 0)
            snprintf(entry->message + used, room, " Use --glitch %" PRIu64 "ns to read past it.",
                     2 * glitch_ns);
        else if (may_have_joined_late && strcmp(entry->id, "not-displayed") == 0)
            snprintf(entry->message + used, room,
                     " For a chip that was already running, use --assume-init.");
    }
}
