#include "analyser/report/conclusion.h"

#include <stdlib.h>
#include <string.h>

#include "analyser/report/allow.h"
#include "analyser/report/flag_advice.h"

static size_t without(const char *id, ht162x_diagnostic *list, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (strcmp(list[i].id, id) != 0)
            list[kept++] = list[i];
    return kept;
}

/* Adds the capture's findings, and takes out those of the chip that they explain better. */
static size_t with_capture_notes(const struct capture *capture, ht162x_diagnostic *list,
                                 size_t count)
{
    static const char *const wrong_if_inverted[] = {"other-protocol", "other-chip",
                                                    "shifted-codes"};
    /* Only at the end is it certain that no chip ever answered a read. */
    if (!capture_info(capture)->has_read_data) {
        count = without("read-mismatch", list, count);
        count = without("no-answer", list, count);
    }
    if (capture_info(capture)->lacks_bus_timing) {
        count = without("wdt-timeout", list, count);
        count = without("too-soon", list, count);
    }
    count += capture_notes(capture, list + count, HT162X_MAX_DIAGNOSTICS);
    bool inverted = false;
    for (size_t i = 0; i < count; i++)
        inverted |= strcmp(list[i].id, "inverted-lines") == 0 && list[i].severity == HT162X_WARNING;
    for (size_t i = 0; inverted && i < sizeof wrong_if_inverted / sizeof wrong_if_inverted[0]; i++)
        count = without(wrong_if_inverted[i], list, count);
    return count;
}

/* The spikes' warning goes first, and replaces any that the chip has for what is left of them. */
static size_t with_spikes(ht162x_diagnostic spikes, ht162x_diagnostic *list, size_t count)
{
    for (size_t i = 0; i < count; i++)
        spikes.count += strcmp(list[i].id, spikes.id) == 0 ? list[i].count : 0;
    count = without(spikes.id, list, count);
    list[count] = list[0];
    list[0] = spikes;
    return count + 1;
}

static int by_time_then_id(const void *left, const void *right)
{
    const ht162x_diagnostic *one = left;
    const ht162x_diagnostic *other = right;
    if (one->time_ns != other->time_ns)
        return one->time_ns < other->time_ns ? -1 : 1;
    return strcmp(one->id, other->id);
}

static void put_in_order(struct conclusion *conclusion, size_t count)
{
    size_t fixed = conclusion->has_spikes;
    qsort(conclusion->diagnostics + fixed, count - fixed, sizeof *conclusion->diagnostics,
          by_time_then_id);
    conclusion->report.diagnostics = conclusion->diagnostics;
    conclusion->report.diagnostic_count = count;
}

void conclusion_draw(struct conclusion *conclusion, const ht162x_sim *sim,
                     const struct capture *capture, const ht162x_panel *panel)
{
    ht162x_diagnostic spikes;
    const ht162x_sim *mended = capture ? capture_without_spikes(capture, &spikes) : NULL;
    const ht162x_sim *judged = mended ? mended : sim;
    size_t count = ht162x_sim_diagnose(judged, conclusion->diagnostics);
    advise_flags(judged, capture != NULL, conclusion->diagnostics, count);
    conclusion->has_spikes = mended;
    conclusion->explains_blank = false;
    if (mended)
        count = with_spikes(spikes, conclusion->diagnostics, count);
    if (capture)
        count = with_capture_notes(capture, conclusion->diagnostics, count);
    conclusion->report = report_of_sim(sim, panel);
    put_in_order(conclusion, count);
}

bool event_is_understood(const ht162x_chip *chip, const ht162x_event *event)
{
    if (event->kind == HT162X_EVENT_COMMAND)
        return ht162x_command_name(chip, (uint8_t)event->value) != NULL;
    if (event->kind == HT162X_EVENT_FRAME_END)
        return event->has_start_address && event->value == 0;
    return event->kind != HT162X_EVENT_FRAME_START;
}

void conclusion_judge(struct conclusion *conclusion, enum traffic traffic, const char *const *allow)
{
    const ht162x_state *report = &conclusion->report;
    ht162x_diagnostic *list = conclusion->diagnostics;
    size_t count = report->diagnostic_count;
    /* These two judge what the chip made of the spoilt frames. */
    if (traffic != TRAFFIC_UNDERSTOOD && !conclusion->has_spikes)
        count += find_nothing_understood(
            traffic == TRAFFIC_NOT_NEEDED ? HT162X_NOTE : HT162X_WARNING, &list[count]);
    if (!conclusion->has_spikes)
        count += find_reversed_nibbles(report, report->time_ns, &list[count]);
    for (size_t i = 0; i < count; i++)
        list[i].allowed = is_allowed(allow, list[i].id);
    put_in_order(conclusion, count);
}

static bool print_json(const ht162x_output *out, const ht162x_state *report,
                       const struct capture *capture, struct error *error)
{
    cJSON *object = report_json(report);
    if (capture)
        report_json_add_channels(object, &capture_info(capture)->channels);
    return report_json_print(out, object, error);
}

bool conclusion_deliver(const struct conclusion *conclusion, const struct capture *capture,
                        const ht162x_host *host, struct error *error)
{
    const ht162x_state *report = &conclusion->report;
    if ((host->on_end && !host_agrees(host->on_end(host->context, report), error)) ||
        (host->json.write && !print_json(&host->json, report, capture, error)))
        return false;

    if (host->listing.write)
        put_char(&host->report, '\n');
    report_print_state(&host->report, report);
    report_print_diagnosis(&host->report, report);
    if (conclusion->explains_blank)
        report_explain_blank(report, host);
    /* A log or a picture has no room for the diagnosis, which must not be lost with it. */
    bool matters = report_has_warning(report) || (capture && capture_has_caveat(capture));
    if (matters && !host->report.write && !host->json.write)
        report_print_diagnosis(&host->messages, report);
    return true;
}

bool report_has_warning(const ht162x_state *report)
{
    for (size_t i = 0; i < report->diagnostic_count; i++)
        if (report->diagnostics[i].severity == HT162X_WARNING && !report->diagnostics[i].allowed)
            return true;
    return false;
}

void report_explain_blank(const ht162x_state *report, const ht162x_host *host)
{
    const char *reason = reason_for_blank(report);
    if (!reason)
        return;
    struct error line;
    error_set(&line, "%s: nothing to show. %s", host->program ? host->program : "ht162x", reason);
    put_format(&host->messages, "%s\n", line.text);
}
