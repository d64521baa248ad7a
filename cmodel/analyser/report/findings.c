#include "analyser/report/findings.h"

#include <stdio.h>
#include <string.h>

#include "analyser/report/reversed_nibbles.h"

enum { NOTHING_UNDERSTOOD, NIBBLES_REVERSED };

static const char *const ids[MAX_FINDINGS] = {
    [NOTHING_UNDERSTOOD] = "nothing-understood",
    [NIBBLES_REVERSED] = "nibbles-reversed",
};

const char *finding_id_at(size_t index)
{
    return index < MAX_FINDINGS ? ids[index] : NULL;
}

size_t find_nothing_understood(ht162x_severity severity, ht162x_diagnostic *entry)
{
    *entry = (ht162x_diagnostic){
        .id = ids[NOTHING_UNDERSTOOD],
        .severity = severity,
        .count = 1,
        .message = "No frame was understood: none held a command, a write or a read. If there "
                   "should be some, check that CS, WR and DATA are not swapped."};
    return 1;
}

size_t find_reversed_nibbles(const ht162x_state *report, uint64_t time_ns, ht162x_diagnostic *entry)
{
    struct phrase meant;
    if (!nibbles_look_reversed(report, &meant))
        return 0;
    *entry = (ht162x_diagnostic){
        .id = ids[NIBBLES_REVERSED], .severity = HT162X_NOTE, .count = 1, .time_ns = time_ns};
    snprintf(entry->message, sizeof entry->message,
             "With the bits of each nibble reversed, the panel reads \"%.100s\". Send data D0 "
             "first, unlike the address, or check the order of the panel's commons.",
             meant.text);
    return 1;
}

const ht162x_diagnostic *report_diagnostic(const ht162x_state *report, const char *id)
{
    for (size_t i = 0; i < report->diagnostic_count; i++)
        if (strcmp(report->diagnostics[i].id, id) == 0)
            return &report->diagnostics[i];
    return NULL;
}

static bool lights_the_panel(const ht162x_state *report)
{
    ht162x_pixels wired = ht162x_panel_pixels(report->panel);
    for (size_t com = 0; com < HT162X_MAX_COMS; com++)
        if (wired.com[com] & report->pixels.com[com])
            return true;
    return false;
}

static bool knows_any_ram(const ht162x_state *report)
{
    for (unsigned address = 0; address < report->chip->nibbles; address++)
        if (report->ram_known[address])
            return true;
    return false;
}

const char *reason_for_blank(const ht162x_state *report)
{
    bool any_lit = pixel_count(&report->pixels) > 0;
    if (any_lit && (!report->panel || lights_the_panel(report)))
        return NULL;
    if (any_lit)
        return "None of the lit pixels is part of the panel. Check --panel and --chip.";

    /* The most telling comes first. */
    const char *const causes[] = {"inverted-lines", "other-protocol", ids[NOTHING_UNDERSTOOD],
                                  "shifted-codes",  "not-displayed",  "ends-blank"};
    for (size_t i = 0; i < sizeof causes / sizeof causes[0]; i++) {
        const ht162x_diagnostic *cause = report_diagnostic(report, causes[i]);
        if (cause)
            return cause->message;
    }
    if (report->diagnostic_count && strcmp(report->diagnostics[0].id, "glitch") == 0)
        return report->diagnostics[0].message;
    if (knows_any_ram(report))
        return report->driven ? "Every pixel that was written is dark at the end."
                              : "The glass is not driven at the end.";
    for (size_t i = 0; i < report->diagnostic_count; i++)
        if (report->diagnostics[i].severity == HT162X_WARNING)
            return report->diagnostics[i].message;
    return report->driven ? "The glass is driven, but no RAM was written."
                          : "No RAM was written, and the glass is not driven.";
}
